import { isFuture, PHASES } from '#market';
import type { Desk } from '../desk/desk.js';
import type { Terms } from '../desk/drafts.js';
import { isHeldBack } from '../desk/holds.js';
import { blockedShortfallOf, forcedCloseOf } from '../futures/forced-close.js';
import { cancelForBroker } from '../orders/cancelling.js';
import {
  force,
  forcedOrdersOf,
  sendIfClear,
  type Choice,
  type ForcedOrder,
  type Forcing,
} from '../orders/forcing.js';
import type { Account } from '../records/account.js';
import { isFinal } from '../records/order-states.js';
import type { Order } from '../records/order.js';
import { total } from '../records/total.js';
import type { PricedMoment } from '../reference/rulebook.js';
import { Refusal } from '../refusals/refusals.js';
import { borrowerOn, type Borrower } from './advances.js';
import { lateShortfall, verdictOn } from './calls.js';
import { forcedSaleOf, type SaleMoment } from './forced-sale.js';

/** Whether staff may sell an account's shares or close its futures now. */
export function isDueForSale(borrower: Borrower, moment: PricedMoment): boolean {
  const shortfall = lateShortfall(borrower, moment) + blockedShortfallOf(borrower.account, moment);
  return shortfall > 0 || Boolean(verdictOn(borrower, moment)?.forcedSale);
}

/** The orders that cure all that an account is short of. A call counts once it is due, or if `ahead` of that. */
export function curingOrders(
  borrower: Borrower,
  moment: SaleMoment,
  choice: Choice,
  ahead = false,
): ForcedOrder[] {
  const verdict = verdictOn(borrower, moment);
  return [
    ...forcedSaleOf(borrower, moment, ahead || verdict?.forcedSale ? verdict : null, choice),
    ...forcedCloseOf(borrower.account, moment, choice),
  ];
}

/** It rests in a book where it would have traded by now, had there been a buyer. */
function findsNoBuyer(desk: Desk, { symbol, status }: Order): boolean {
  const { phase } = desk.market(desk.rulebook.listing(symbol)).session;
  const isResting = status === 'OPEN' || status === 'PARTIALLY_FILLED';
  return isResting && PHASES[phase].matching !== 'CALL';
}

export interface ForcedSaleRequest extends Pick<Terms, 'account' | 'enteredBy'> {
  symbols?: readonly string[];
}

/** One request by staff. Sent again, it offers other symbols in place of those that find no buyer. */
export function forceSale(
  desk: Desk,
  { symbols, ...sender }: ForcedSaleRequest,
): Forcing | Refusal {
  const unknown = symbols?.find((symbol) => !desk.rulebook.listings.has(symbol));
  if (unknown !== undefined) return Refusal.of({ code: 'UNKNOWN_SYMBOL', symbol: unknown });
  const account = desk.account(sender.account);
  desk.review([account]);
  const borrower = borrowerOn(desk, account);
  if (!isDueForSale(borrower, desk)) return Refusal.of({ code: 'NO_FORCED_SALE', rule: 'NOT_DUE' });
  const open = forcedOrdersOf(desk, account.account);
  const stuck = open.filter((it) => findsNoBuyer(desk, it)).map(({ symbol }) => symbol);
  const offered = open.filter(({ symbol }) => !stuck.includes(symbol));
  const orders = curingOrders(borrower, desk, { symbols, stuck, offered });
  if (orders.length > 0 || open.length === 0) return force(desk, sender, orders);
  return Refusal.of({ code: 'NO_FORCED_SALE', rule: 'UNDER_WAY' });
}

/** Cancels forced orders that are no longer needed, and sends those whose way has been cleared. */
export function reviewForcedOrders(desk: Desk, account: Account): void {
  if (account.forcedOrders === 0) return;
  const borrower = borrowerOn(desk, account);
  const owes = Boolean(account.credit?.call) || lateShortfall(borrower, desk) > 0;
  const open = forcedOrdersOf(desk, account.account);
  for (const order of open) {
    const { symbol } = order;
    const isNeeded = isFuture(desk.rulebook.listing(symbol))
      ? blockedShortfallOf(account, desk) > 0
      : owes;
    if (!isNeeded) cancelForBroker(desk, order, 'CALL_CURED');
    sendIfClear(desk, order, () => {
      const others = open.filter((it) => it.symbol === symbol && !isFinal(it) && !isHeldBack(it));
      const wanted = curingOrders(borrower, desk, { symbols: [symbol], offered: others }, true);
      return total(wanted, ({ quantity }) => quantity);
    });
  }
}
