import { cashView, ownedIn, positionView, type Position } from '#broker';
import { creditView } from '../../features/credit/account-part.js';
import type { Holding, SubAccount } from './sub-account.js';

function sharesHeld(position: Position): Holding {
  const { symbol, sellable: closable } = positionView(position);
  return { symbol, side: 'BUY', open: ownedIn(position), closable, cost: position.averageCost };
}

export const STOCK_ACCOUNT: SubAccount = {
  funding: 'CASH',
  flag: 'dealAccount',
  isOpen: () => true,
  balances(account, moment) {
    const credit = creditView(account, moment);
    const { balance, available, held, incoming } = cashView(account);
    const cash = {
      totalCash: balance + incoming,
      availableCash: available,
      withdrawableCash: credit?.withdrawable ?? available,
    };
    const totalDebt = credit ? credit.loans + credit.interest + credit.unfunded : 0;
    return { stock: { ...cash, totalDebt, orderSecured: held } };
  },
  available: (account) => cashView(account).available,
  holdings: (_, positions) => positions.map(sharesHeld),
};
