import { segmentOf } from '#market';
import type { Moment, Rulebook } from '../reference/rulebook.js';
import { equityOf, initialMarginFor, lockedIn, shortfallOf, withdrawableFrom } from './margin.js';
import type { FuturesAccount, FuturesPosition, Mark } from './records.js';

/** Why a client is told of its margin. `CHANGED` is for orders, trades and transfers. */
export const FUTURES_CAUSES = [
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

export interface FuturesNews {
  cause: (typeof FUTURES_CAUSES)[number];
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

export function futuresView(futures: FuturesAccount, moment: Moment) {
  const { rulebook } = moment;
  const { collateral, debt, blocked, call, professional, positions } = futures;
  const required = initialMarginFor(positions, rulebook);
  return {
    collateral,
    required,
    available: equityOf(futures) - required,
    blocked,
    debt,
    realised: positions.reduce((sum, { realised }) => sum + realised, 0),
    shortfall: shortfallOf(futures, rulebook),
    call,
    locked: lockedIn(futures),
    withdrawable: withdrawableFrom(futures, moment),
    professional,
    positions: positions
      .filter(({ net }) => net !== 0)
      .map((position) => futuresPositionView(position, rulebook)),
  };
}

export type FuturesView = ReturnType<typeof futuresView>;

export interface FuturesChange extends FuturesNews {
  account: string;
  futures: FuturesView;
}
