import {
  creditOf,
  debtTotals,
  futuresView,
  type Desk,
  type MarginTerms,
  type Rulebook,
} from '#broker';
import { demand, sum } from '../breach.js';

/** An account's figures, from which cover is worked out here again without the broker's own functions. */
export interface Estate {
  account: string;
  /** Cash and proceeds, less the advances on them. */
  money: number;
  receivable: number;
  loans: number;
  unfunded: number;
  /** Collateral less debt, with the gains and losses that have not been paid. */
  futures: number;
  /** `owned` has the shares that an issuer still owes too, which back no loan. */
  holdings: { symbol: string; quantity: number; owned: number; price: number }[];
}

/** A symbol's terms, if new loans may rest on it. */
export function termsInForce(
  { marginList, listings }: Rulebook,
  symbol: string,
): MarginTerms | null {
  const [terms, listing] = [marginList.get(symbol), listings.get(symbol)];
  if (!terms?.loanPpm || !listing || listing.venue === 'UPCOM') return null;
  return listing.status === 'RESTRICTED' ||
    listing.status === 'SUSPENDED' ||
    listing.status === 'DELISTED'
    ? null
    : terms;
}

export function valueOnList({ marginList, listings }: Rulebook, symbol: string): number {
  const terms = marginList.get(symbol);
  return terms ? Math.min(listings.get(symbol)?.reference ?? 0, terms.maxPrice ?? Infinity) : 0;
}

export function lendable(rulebook: Rulebook, symbol: string, quantity: number): number {
  return (
    (quantity * valueOnList(rulebook, symbol) * (termsInForce(rulebook, symbol)?.loanPpm ?? 0)) /
    1e6
  );
}

/** What the loans exceed of the money and of what may be lent against the shares. */
export function uncovered({ money, loans, holdings }: Estate, rulebook: Rulebook): number {
  return (
    loans - money - sum(holdings, ({ symbol, quantity }) => lendable(rulebook, symbol, quantity))
  );
}

/** For an account from which something has just been taken out. Collateral may go while enough of it stays. */
export function demandCovered(estate: Estate, rulebook: Rulebook, ofCollateral = false): void {
  const { account, money, receivable, loans, unfunded, futures, holdings } = estate;
  const lack = uncovered(estate, rulebook) - (ofCollateral ? futures : 0);
  demand(lack < 1, `A withdrawal left the debts of ${account} ${lack} out of cover`);
  const net =
    money + receivable + futures + sum(holdings, (it) => it.owned * it.price) - loans - unfunded;
  demand(net >= 0, `A withdrawal left ${account} with net assets of ${net}`);
}

export function estateOf(desk: Desk, number: string): Estate {
  const account = desk.account(number);
  const { loans, interest, advances, unfunded } = debtTotals(creditOf(account), desk);
  const futures = account.futures && futuresView(account.futures, desk);
  return {
    account: number,
    money: account.cash + account.incoming - advances,
    receivable: account.receivable,
    loans: loans + interest,
    unfunded,
    futures: futures
      ? futures.collateral -
        futures.debt +
        futures.realised +
        sum(futures.positions, (it) => it.unrealised ?? 0)
      : 0,
    holdings: desk.records
      .positionsOf(number)
      .map(({ symbol, quantity, incoming, receivable }) => ({
        symbol,
        quantity: quantity + incoming,
        owned: quantity + incoming + receivable,
        price: desk.lastPrices.get(symbol) ?? desk.rulebook.listing(symbol).reference ?? 0,
      })),
  };
}
