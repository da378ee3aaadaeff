import { segmentOf } from '#market';
import type { Rulebook } from '../rulebook.js';
import { lockedIn, withdrawableFrom, type Moment } from './collateral.js';
import { equityOf, requiredMargin, shortfallOf } from './margin.js';
import type { Mark } from './marking.js';
import type { FuturesPosition, MarginAccount } from './records.js';

/** Why a client is told of its margin. `CHANGED` is for orders, trades and transfers. */
export const MARGIN_CAUSES = [
  'CHANGED',
  'MARKED',
  'EXPIRED',
  'NOTICE',
  'COVERED',
  'BLOCKED',
  'UNBLOCKED',
  'UNLOCKED',
  'COLLATERAL_FEE',
] as const;

export interface MarginNews {
  cause: (typeof MARGIN_CAUSES)[number];
  /** The shortfall, or the fee. */
  amount?: number;
  marks?: Mark[];
}

function futuresPositionView(position: FuturesPosition, rulebook: Rulebook) {
  const { symbol, net, averagePrice, basis } = position;
  const { unitValue } = segmentOf(rulebook.listing(symbol));
  return {
    symbol,
    net,
    averagePrice: rulebook.quoted(symbol, averagePrice),
    markedAt: rulebook.quoted(symbol, basis / unitValue / Math.abs(net)),
  };
}

export function marginView(margin: MarginAccount, moment: Moment) {
  const { rulebook } = moment;
  const { collateral, debt, blocked, call, professional, positions } = margin;
  const required = requiredMargin(positions, rulebook);
  return {
    collateral,
    required,
    available: equityOf(margin) - required,
    blocked,
    debt,
    realised: positions.reduce((sum, { realised }) => sum + realised, 0),
    shortfall: shortfallOf(margin, rulebook),
    call,
    locked: lockedIn(margin),
    withdrawable: withdrawableFrom(margin, moment),
    professional,
    positions: positions
      .filter(({ net }) => net !== 0)
      .map((position) => futuresPositionView(position, rulebook)),
  };
}

export type MarginView = ReturnType<typeof marginView>;

export interface MarginChange extends MarginNews {
  account: string;
  futures: MarginView;
}
