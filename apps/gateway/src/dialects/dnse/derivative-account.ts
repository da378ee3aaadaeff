import { debtTotals, reachOn, type FuturesPosition } from '#broker';
import { opposite } from '#market';
import { futuresOf } from '../../features/money/futures/account-part.js';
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
  balances(account, moment) {
    const { futures, credit } = account;
    // DNSE shows advances on sales in this part, though they come of shares.
    const totalLoanDebt = credit ? debtTotals(credit, moment).advances : 0;
    if (!futures && totalLoanDebt === 0) return {};
    const { available = 0, required = 0 } = futuresOf(account, moment) ?? {};
    const debts = credit && { totalLoanDebt };
    return { derivative: { remainSecure: available, usedSecure: required, ...debts } };
  },
  available: (account, moment) => futuresOf(account, moment)?.available ?? 0,
  holdings: ({ futures }) =>
    futures?.positions.filter(({ net }) => net !== 0).map(contractsHeld) ?? [],
};
