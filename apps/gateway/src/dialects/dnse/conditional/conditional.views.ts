import type { ConditionalStatus, ConditionalView, Rulebook } from '#broker';
import { END_OF_DAY, formatInstant, midnightOf } from '#market';
import { dnseCode } from '../errors.js';
import { DNSE_SIDES, MARKET_TYPE_OF, PACKAGE_IDS } from '../vocabulary.js';

export const CONDITIONAL_ID_LENGTH = 20;

const STATUSES: Record<ConditionalStatus, string> = {
  ARMED: 'New',
  TRIGGERED: 'Activated',
  CANCELLED: 'Canceled',
  EXPIRED: 'Expired',
  FAILED: 'Failed',
};

function statusOf({ kind, status, reason }: ConditionalView): string {
  const byRights = kind === 'STOP' && status === 'CANCELLED' && reason === 'EX_DATE';
  return byRights ? 'cancelledByRightsEvent' : STATUSES[status];
}

function termsOf({ kind, when, until, expiresAt, stopOrderPrice }: ConditionalView) {
  if (kind === 'OCO') return { stopOrderPrice: stopOrderPrice ?? 0, durationType: 'DAY' };
  const durationDateTime = expiresAt ?? formatInstant(midnightOf(until) + END_OF_DAY);
  return { conditionOperator: when, durationType: 'GTD', durationDateTime };
}

/** For a stop or an OCO. */
export function dnseConditional(conditional: ConditionalView, rulebook: Rulebook) {
  const { symbol, quantity, status, reason } = conditional;
  const sent = conditional.orders.at(-1);
  return {
    id: conditional.id.padStart(CONDITIONAL_ID_LENGTH, '0'),
    accountNo: conditional.account,
    symbol,
    side: DNSE_SIDES[conditional.side],
    orderType: conditional.type,
    orderStatus: statusOf(conditional),
    orderCategory: conditional.kind,
    marketType: MARKET_TYPE_OF[rulebook.listing(symbol).kind],
    loanPackageId: conditional.margin ? PACKAGE_IDS.MARGIN : PACKAGE_IDS.CASH,
    price: conditional.price ?? 0,
    quantity,
    stopPrice: conditional.stopPrice ?? 0,
    ...termsOf(conditional),
    ...(sent && { externalOrderId: Number(sent) }),
    createdDate: conditional.createdAt,
    modifiedDate: conditional.updatedAt,
    error: status === 'FAILED' && reason ? dnseCode({ code: reason }) : '',
  };
}
