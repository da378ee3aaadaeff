import { ok } from '../support/index.js';

export const PATH = '/v1/admin/corporate-actions';

/** Shortcuts for corporate actions on a shared market. Days are counted in trading days. */
export function actionsOn(market) {
  const scene = {
    async day(count) {
      const { tradingDay } = await market.lenh.market();
      const { holidays } = await ok(market.lenh.ops.get('/v1/admin/settings'));
      const date = new Date(tradingDay);
      for (let left = count; left > 0;) {
        date.setUTCDate(date.getUTCDate() + 1);
        const isOpen = date.getUTCDay() % 6 !== 0;
        if (isOpen && !holidays.includes(date.toISOString().slice(0, 10))) left -= 1;
      }
      return date.toISOString().slice(0, 10);
    },

    days(...counts) {
      return Promise.all(counts.map(scene.day));
    },

    on(day, time = '09:20') {
      return market.lenh.clock(`${day}T${time}:00+07:00`);
    },

    post(terms, query = '') {
      return market.lenh.ops.post(`${PATH}${query}`, terms);
    },

    enter(terms) {
      return ok(scene.post(terms));
    },

    change({ id }, patch) {
      return market.lenh.ops.patch(`${PATH}/${id}`, patch);
    },

    withdraw({ id }) {
      return market.lenh.ops.delete(`${PATH}/${id}`);
    },

    read({ id }) {
      return ok(market.lenh.ops.get(`${PATH}/${id}`));
    },

    async reference(symbol) {
      return (await market.lenh.instrument(symbol)).reference;
    },
  };
  return scene;
}

/** Oldest first. */
export async function entitlementsOf(client) {
  return (await client.all('/entitlements')).reverse();
}
