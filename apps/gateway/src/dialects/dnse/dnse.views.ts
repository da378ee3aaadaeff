import { isFinal, type OrderView, type Rulebook } from '#broker';
import { dnseCode } from './errors.js';
import { DNSE_SIDES, DNSE_STATUSES, MARKET_TYPE_OF, PACKAGE_IDS } from './vocabulary.js';

function statusOf({ status, pending }: OrderView): string {
  if (pending === 'CANCEL') return 'PendingCancel';
  return pending === 'REPLACE' ? 'PendingReplace' : DNSE_STATUSES[status];
}

/** `priceSecure` is the quoted price that the order is held at. */
export function dnseOrder(order: OrderView, priceSecure: number, rulebook: Rulebook) {
  const rest = order.quantity - order.filled;
  const isDone = isFinal(order);
  return {
    id: Number(order.id),
    accountNo: order.account,
    symbol: order.symbol,
    side: DNSE_SIDES[order.side],
    orderType: order.type,
    orderStatus: statusOf(order),
    orderCategory: 'NORMAL',
    marketType: MARKET_TYPE_OF[rulebook.listing(order.symbol).kind],
    loanPackageId: order.margin ? PACKAGE_IDS.MARGIN : PACKAGE_IDS.CASH,
    price: order.type === 'LO' ? (order.price ?? 0) : 0,
    priceSecure,
    averagePrice: order.averagePrice ?? 0,
    quantity: order.quantity,
    fillQuantity: order.filled,
    leaveQuantity: isDone ? 0 : rest,
    canceledQuantity: isDone && order.status !== 'REJECTED' ? rest : 0,
    transDate: order.tradingDay,
    createdDate: order.createdAt,
    modifiedDate: order.updatedAt,
    error: order.reason === null ? '' : dnseCode({ code: order.reason }),
  };
}
