import { settle } from '#broker';
import { SETTLEMENT_TIMES, sinceMidnight } from '#market';
import { POSITIONS } from '../../../store/client-tables.js';
import type { Duty } from '../../../writer/duty.js';

const UNSETTLED = `unsettled::text <> '[]'`;

/** Makes bought shares and sale proceeds usable when their day comes. */
const SETTLEMENT: Duty = {
  name: 'Settlement',
  concerns: { from: 'positions', where: UNSETTLED },
  async load(sql, accounts, records) {
    const from = `FROM positions WHERE account = ANY($1) AND ${UNSETTLED}`;
    const positions = await POSITIONS.select(sql, from, [accounts]);
    for (const position of positions) records.addPosition(position);
  },
  apply: (desk) => desk.records.positions.forEach((position) => settle(desk, position)),
};

export function settlementAt(at: number): Duty | null {
  return SETTLEMENT_TIMES.includes(sinceMidnight(at)) ? SETTLEMENT : null;
}
