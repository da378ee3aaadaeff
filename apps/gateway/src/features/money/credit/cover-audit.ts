import {
  basisInForce,
  cashToReach,
  creditOf,
  debtsOf,
  isFinal,
  mayBorrow,
  standingOf,
  verdictOn,
  type Moment,
} from '#broker';
import { dayOf, midnightOf } from '#market';
import type { Sql } from '#platform';
import type { Discrepancy } from '../../../reconciliation/audit.js';
import type { State } from '../../../writer/market-state.js';
import { addLiveOrders, borrowerPages } from './borrowers.js';
import { isReviewed } from './cover-watch.js';
import { AT_STAKE } from './duties.js';

/**
 * Works out each call, and the cover of each open buy, again from the rules. Live prices move without
 * a batch, so it asks only what the references decide.
 */
export async function* auditCover(snapshot: Sql, state: State): AsyncIterable<Discrepancy> {
  // While a boundary or new terms are still being taken through the accounts, some are behind.
  if (state.hasWork || !(await isReviewed(snapshot, state.rulebook))) return;
  for await (const { desk, borrowers } of borrowerPages(snapshot, state, AT_STAKE)) {
    await addLiveOrders(snapshot, desk, borrowers);
    desk.records.livePrices.clear();
    // Interest runs at midnight, and the day's test follows only at its end.
    const midnight = midnightOf(dayOf(state.boundary));
    const tested = { rulebook: state.rulebook, now: midnight - 1 };
    for (const borrower of borrowers) {
      const { account, credit } = borrower.account;
      const { maintenancePpm } = state.rulebook.settings;
      const lacks = (moment: Moment) => cashToReach(standingOf(borrower, moment), maintenancePpm);
      const hasLoans = debtsOf(creditOf(borrower.account), 'LOAN').length > 0;
      if (!credit?.call && hasLoans && lacks(tested) > 0) {
        yield { subject: `${account} call`, expected: String(lacks(tested)), actual: null };
      }
      if (credit?.call && credit.call.forcedSale !== 'SALE_LEVEL' && !verdictOn(borrower, desk)) {
        yield { subject: `${account} call`, expected: null, actual: String(credit.call.cash) };
      }
      for (const order of desk.records.liveOrdersOf(account)) {
        if (!mayBorrow(order.basis) || !order.sent || isFinal(order) || order.pending === 'CANCEL')
          continue;
        const basis = basisInForce(desk, borrower.account, order);
        if (basis !== order.basis && order.heldCash > 0) {
          yield { subject: `${account} order ${order.id}`, expected: basis, actual: order.basis };
        }
      }
    }
  }
}
