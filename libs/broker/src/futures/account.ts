import type { Blotter } from '../desk/blotter.js';
import type { Account, Profile } from '../records/account.js';
import { newFuturesAccount, type FuturesAccount } from './records.js';
import { futuresView, type FuturesChange, type FuturesNews } from './views.js';

/** What futures add to the records that all features share. */
declare module '../records/account.js' {
  interface AccountParts {
    /** Null unless the account trades futures. */
    futures: FuturesAccount | null;
  }
  interface Profile {
    futures?: boolean;
    professional?: boolean;
  }
}

declare module '../desk/events.js' {
  interface EventData {
    margin: FuturesChange;
  }
}

declare module '../records/entry.js' {
  interface Books {
    COLLATERAL: 'of the account';
    /** It runs below zero by what the account owes. */
    DEBT: 'of the account';
  }
  interface EntryReasons {
    FUTURES_TRADE: true;
    MARK: true;
    EXPIRY: true;
    COLLATERAL_FEE: true;
    COLLATERAL_MOVE: true;
    FINAL_PRICE_CORRECTION: true;
  }
}

export function futuresPartOf({ futures, professional }: Profile): Pick<Account, 'futures'> {
  return { futures: futures ? newFuturesAccount(professional) : null };
}

function topicOf({ account }: Account): string {
  return `${account} futures`;
}

/** Tells a client how its futures stand, and why. */
export function announceFutures(blotter: Blotter, account: Account, news: FuturesNews): void {
  blotter.announcements.delete(topicOf(account));
  if (account.street || !account.futures) return;
  const futures = futuresView(account.futures, blotter, blotter.lender.holdsBack(blotter, account));
  blotter.emit(account, { type: 'margin', data: { account: account.account, ...news, futures } });
}

/** The account's futures side, noted as changed. The client is told when the batch ends. */
export function changeFutures(blotter: Blotter, number: string): FuturesAccount {
  const account = blotter.changePart(number, 'futures');
  if (!account.futures) throw new Error(`${number} does not trade futures`);
  const announce = () => announceFutures(blotter, account, { cause: 'CHANGED' });
  blotter.announcements.set(topicOf(account), announce);
  return account.futures;
}

/** Gives an account its futures side, if it has none yet. */
export function openFutures(blotter: Blotter, account: Account): FuturesAccount {
  blotter.changePart(account.account, 'futures').futures ??= newFuturesAccount();
  return changeFutures(blotter, account.account);
}
