export const instant = (time, day = '2026-02-10') => Date.parse(`${day}T${time}+07:00`);

export function instrument(changes = {}) {
  return {
    symbol: 'ABC',
    name: 'ABC',
    venue: 'HOSE',
    kind: 'STOCK',
    status: 'NORMAL',
    reference: 25_000,
    publishedCeiling: null,
    publishedFloor: null,
    firstDay: false,
    underlying: null,
    ratio: null,
    strike: null,
    expiry: null,
    lastDay: null,
    expired: false,
    resting: false,
    rolledReference: null,
    closes: [],
    reopening: null,
    idleDays: 0,
    suspendedDays: 0,
    haltedByOps: false,
    restricted: false,
    initialMarginPpm: null,
    finalValue: null,
    settlementPrice: null,
    ...changes,
  };
}
