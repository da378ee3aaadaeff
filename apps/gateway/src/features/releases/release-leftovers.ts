import { release, type Order, type Position } from '#broker';
import { END_OF_DAY, sinceMidnight } from '#market';
import { ORDERS, POSITIONS } from '../../store/client-tables.js';
import type { Duty } from '../../writer/duty.js';

/** Frees, at the end of the day, the holds that staff did not release. */
const RELEASE_LEFTOVERS: Duty = {
  name: 'Releasing expired orders',
  concerns: { from: 'orders', where: 'live AND awaiting_release' },
  async load(sql, accounts, holdings) {
    const leftovers = 'account = ANY($1) AND live AND awaiting_release';
    const [orders, positions] = await Promise.all([
      sql.query<Order>(
        `SELECT ${ORDERS.columns} FROM orders WHERE ${leftovers} ORDER BY account, id`,
        [accounts],
      ),
      sql.query<Position>(
        `SELECT ${POSITIONS.columns} FROM positions WHERE account = ANY($1) AND unreleased > 0`,
        [accounts],
      ),
    ]);
    for (const order of orders) holdings.addOrder(order);
    for (const position of positions) holdings.addPosition(position);
  },
  apply(desk) {
    const orders = [...desk.holdings.orders.values()];
    release(
      desk,
      orders.filter((it) => it.awaitingRelease && it.day < desk.tradingDay.day),
    );
  },
};

export function leftoversAt(at: number): Duty | null {
  return sinceMidnight(at) === END_OF_DAY ? RELEASE_LEFTOVERS : null;
}
