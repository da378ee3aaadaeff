import { segmentOf } from '#market';
import type { PricedMoment } from '../reference/rulebook.js';
import { equityOf, lockedIn, requiredFor, shortfallOf, withdrawableFrom } from './margin.js';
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

/** Without a match today, a position still stands at its last settlement price. */
function runningGain(
  { symbol, net, basis }: FuturesPosition,
  { rulebook, lastPrices }: PricedMoment,
): { marketPrice?: number; unrealised?: number } {
  if (!lastPrices) return {};
  const { unitValue } = segmentOf(rulebook.listing(symbol));
  const last = lastPrices.get(symbol);
  const value = last === undefined ? basis : Math.abs(net) * last * unitValue;
  return {
    marketPrice: rulebook.quoted(symbol, value / unitValue / Math.abs(net)),
    unrealised: net > 0 ? value - basis : basis - value,
  };
}

function futuresPositionView(position: FuturesPosition, moment: PricedMoment) {
  const { rulebook } = moment;
  const { symbol, net, averagePrice, basis } = position;
  const { unitValue } = segmentOf(rulebook.listing(symbol));
  return {
    symbol,
    net,
    averagePrice: rulebook.quoted(symbol, averagePrice),
    markedAt: rulebook.quoted(symbol, basis / unitValue / Math.abs(net)),
    ...runningGain(position, moment),
  };
}

export function futuresView(futures: FuturesAccount, moment: PricedMoment) {
  const { rulebook } = moment;
  const { collateral, debt, blocked, call, professional, positions } = futures;
  const required = requiredFor(positions, rulebook);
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
      .map((position) => futuresPositionView(position, moment)),
  };
}

export type FuturesView = ReturnType<typeof futuresView>;

export interface FuturesChange extends FuturesNews {
  account: string;
  futures: FuturesView;
}
