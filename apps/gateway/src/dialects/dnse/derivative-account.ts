import { futuresView, reachOn, type FuturesPosition } from '#broker';
import { opposite } from '#market';
import type { Holding, SubAccount } from './sub-account.js';

function contractsHeld(position: FuturesPosition): Holding {
  const { symbol, net, averagePrice: cost } = position;
  const side = net > 0 ? 'BUY' : 'SELL';
  const closable = Math.max(0, -reachOn(position, opposite(side)));
  return { symbol, side, open: Math.abs(net), closable, cost };
}

export const DERIVATIVE_ACCOUNT: SubAccount = {
  funding: 'COLLATERAL',
  flag: 'derivativeAccount',
  isOpen: ({ futures }) => Boolean(futures),
  balances({ futures }, moment) {
    if (!futures) return {};
    const { available, required } = futuresView(futures, moment);
    return { derivative: { remainSecure: available, usedSecure: required } };
  },
  available: ({ futures }, moment) => (futures ? futuresView(futures, moment).available : 0),
  holdings: ({ futures }) =>
    futures?.positions.filter(({ net }) => net !== 0).map(contractsHeld) ?? [],
};
