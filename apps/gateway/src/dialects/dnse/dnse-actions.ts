import { Injectable } from '@nestjs/common';
import type { CorporateAction } from '#broker';
import { dayOf, type Calendar, type Ratio } from '#market';
import { actionView } from '../../features/reference/corporate-actions/action.views.js';
import { Entitlements } from '../../features/reference/corporate-actions/entitlements.service.js';
import { MAX_PAGE } from '../../http/paging.js';
import { MarketState } from '../../writer/market-state.js';
import { MAX_PAGE_SIZE, type ActionsQuery } from './dnse.schemas.js';

type Entitlement = Awaited<ReturnType<Entitlements['list']>>['items'][number];

const DEFAULT_PAGE_SIZE = 100;
/** lenh does not tell bonus shares from a stock dividend, so `stockBonus` stays empty. */
const TYPES = ['cashDividend', 'stockDividend', 'stockBonus', 'rightsOffering'];

const STATUSES: Record<Entitlement['status'], string> = {
  OPEN: 'pending',
  RECEIVABLE: 'pending',
  PAID: 'completed',
  LAPSED: 'completed',
  WITHDRAWN: 'canceled',
};

function ratioOf(terms: { ratio: Ratio } | null): string {
  return terms?.ratio.replace(':', '/') ?? '';
}

/** Null for what DNSE has no type for: a split, a rename or a warrant's payout. */
function termsOf(
  { kind, quantity, gross, tax, net, rights }: Entitlement,
  action: CorporateAction,
) {
  if (kind === 'CASH') {
    const amounts = { grossAmount: gross, taxAmount: tax, netAmount: net };
    return { caType: 'cashDividend', dividendValue: action.cash?.perShare ?? 0, ...amounts };
  }
  if (kind === 'SHARES') {
    return { caType: 'stockDividend', ratio: ratioOf(action.shares), receivedQuantity: quantity };
  }
  if (kind !== 'RIGHTS') return null;
  return {
    caType: 'rightsOffering',
    ratio: ratioOf(action.rights),
    rightPrice: rights?.price ?? 0,
    rightsQuantity: quantity,
    registeredQuantity: rights?.subscribed ?? 0,
  };
}

function dnseAction(entitlement: Entitlement, action: CorporateAction, calendar: Calendar) {
  const { id, symbol, status, held, dueOn, closedAt } = entitlement;
  const terms = termsOf(entitlement, action);
  if (!terms) return [];
  return {
    id: Number(id),
    symbol,
    caStatus: STATUSES[status],
    recordDate: actionView(action, calendar).recordDate,
    processDate: closedAt === null ? (dueOn ?? '') : dayOf(Date.parse(closedAt)),
    holdingQuantity: held,
    ...terms,
  };
}

/** An account's entitlements, as DNSE groups and pages them. */
@Injectable()
export class DnseActions {
  constructor(
    private readonly entitlements: Entitlements,
    private readonly market: MarketState,
  ) {}

  async history(accountNo: string, query: ActionsQuery) {
    const {
      pageIndex = 0,
      pageSize = DEFAULT_PAGE_SIZE,
      caType,
      caStatus,
      fromDate,
      toDate,
    } = query;
    const found = (await this.latest(accountNo, query.symbol))
      .filter((it) => !caType || it.caType.toLowerCase() === caType)
      .filter((it) => !caStatus || it.caStatus.toUpperCase() === caStatus)
      .filter(({ recordDate: day }) => day >= (fromDate ?? day) && day <= (toDate ?? day));
    const page = found.slice(pageIndex * pageSize, (pageIndex + 1) * pageSize);
    const groups = TYPES.map((type) => [type, page.filter((it) => it.caType === type)] as const);
    const pagination = { pageIndex, pageSize, totalRecords: found.length };
    return { accountNo, pagination, data: Object.fromEntries(groups) };
  }

  /** Newest first: the last 10,000. */
  private async latest(account: string, symbol: string | undefined) {
    const found = [];
    let after: number | undefined;
    do {
      const page = await this.entitlements.withTerms(account, { limit: MAX_PAGE, after, symbol });
      found.push(...page.items);
      after = page.next === null ? undefined : Number(page.next);
    } while (after !== undefined && found.length < MAX_PAGE_SIZE);
    const { calendar } = this.market.latest.rulebook;
    return found.flatMap(({ entitlement, action }) => dnseAction(entitlement, action, calendar));
  }
}
