import { release } from '#broker';
import { END_OF_DAY, sinceMidnight } from '#market';
import { LIVE_ORDERS, POSITIONS } from '../../../store/client-tables.js';
import type { Duty } from '../../../writer/duty.js';

/** Frees, at the end of the day, the holds that staff did not release. */
const RELEASE_LEFTOVERS: Duty = {
  name: 'Releasing expired orders',
  // Hardly any other order is live by then.
  concerns: { from: 'live_keys', where: 'true' },
  async load(sql, accounts, records) {
    const [orders, positions] = await Promise.all([
      LIVE_ORDERS.select(
        sql,
        'FROM live_orders WHERE account = ANY($1) AND awaiting_release ORDER BY id',
        [accounts],
      ),
      POSITIONS.select(sql, 'FROM positions WHERE account = ANY($1) AND unreleased > 0', [
        accounts,
      ]),
    ]);
    for (const order of orders) records.addOrder(order);
    for (const position of positions) records.addPosition(position);
  },
  apply(desk) {
    const orders = [...desk.records.orders.values()];
    release(
      desk,
      orders.filter((it) => it.awaitingRelease && it.day < desk.tradingDay.day),
    );
  },
};

export function leftoversAt(at: number): Duty | null {
  return sinceMidnight(at) === END_OF_DAY ? RELEASE_LEFTOVERS : null;
}
