import { segmentOf } from '#market';
import type { PricedMoment } from '../reference/rulebook.js';
import {
  liveEquityOf,
  lockedIn,
  requiredFor,
  runningGainOf,
  shortfallOf,
  withdrawableFrom,
} from './margin.js';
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

function futuresPositionView(position: FuturesPosition, moment: PricedMoment) {
  const { rulebook, lastPrices } = moment;
  const { symbol, net, averagePrice, basis } = position;
  const { unitValue } = segmentOf(rulebook.listing(symbol));
  const markedAt = basis / unitValue / Math.abs(net);
  const running = lastPrices && {
    marketPrice: rulebook.quoted(symbol, lastPrices.get(symbol) ?? markedAt),
    unrealised: runningGainOf(position, moment),
  };
  return {
    symbol,
    net,
    averagePrice: rulebook.quoted(symbol, averagePrice),
    markedAt: rulebook.quoted(symbol, markedAt),
    ...running,
  };
}

/** `heldBack` is what the account's other debts lack of cover. */
export function futuresView(futures: FuturesAccount, moment: PricedMoment, heldBack = 0) {
  const { rulebook } = moment;
  const { collateral, debt, blocked, call, professional, positions } = futures;
  const required = requiredFor(positions, rulebook);
  return {
    collateral,
    required,
    available: liveEquityOf(futures, moment) - required - heldBack,
    blocked,
    debt,
    realised: positions.reduce((sum, { realised }) => sum + realised, 0),
    shortfall: shortfallOf(futures, rulebook),
    call,
    locked: lockedIn(futures),
    withdrawable: withdrawableFrom(futures, moment, heldBack),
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
