import { annulTrade, movementOf, tradeMovements } from '../src/index.js';

/** Annuls one side on a desk that has booked the whole of the holding's history itself. */
export function annulOn(desk, trade) {
  const { account, symbol } = trade;
  const entries = desk.changes.entries
    .map((entry, at) => ({ ...entry, id: at + 1 }))
    .filter((it) => it.account === account);
  const trades = desk.changes.trades.filter((it) => it.account === account && !it.correction);
  const all = [
    ...tradeMovements(trades, entries),
    ...entries.flatMap((it) => movementOf(it) ?? []),
  ];
  const movements = all.filter((it) => it.symbol === symbol);
  const history = { account, symbols: [symbol], movements, actions: [], opening: null };
  return annulTrade(desk, [trade], () => history, 'By the exchange');
}
