import { isForeign } from '#market';
import type { Blotter } from '../desk/blotter.js';
import type { Account, Profile } from '../records/account.js';
import type { Text } from '../refusals/language.js';
import { newCreditAccount, type CreditAccount, type Facilities } from './records.js';
import { debtTotals, type CreditCause, type CreditChange } from './views.js';

/** What credit adds to the records that all features share. */
declare module '../records/account.js' {
  interface AccountParts {
    /** Null until ops grant some. */
    credit: CreditAccount | null;
  }
  interface Profile {
    credit?: Partial<Facilities>;
  }
}

declare module '../desk/events.js' {
  interface EventData {
    credit: CreditChange;
  }
}

declare module '../records/entry.js' {
  interface Books {
    /** It runs below zero by what the account owes. */
    BORROWED: 'of the account';
    INTEREST: 'shared';
    LOSSES: 'shared';
  }
  interface EntryReasons {
    ADVANCE: true;
    LOAN: true;
    UNFUNDED: true;
    INTEREST: true;
    ADVANCE_FEE: true;
    REPAYMENT: true;
    WRITE_OFF: true;
    WAIVER: true;
    ADJUSTMENT: true;
  }
}

export function creditPartOf({ credit }: Profile): Pick<Account, 'credit'> {
  return { credit: credit ? { ...newCreditAccount(), ...credit } : null };
}

/** The facility that this account may not have, if any, and why. */
export function checkFacilities(
  { account, holder }: Pick<Account, 'account' | 'holder'>,
  { marginLimit, unfundedLimit }: Partial<Facilities>,
): { field: keyof Facilities; cause: Text } | null {
  if (marginLimit && isForeign(account)) {
    const cause = { en: 'is for domestic clients only', vi: 'chỉ dành cho khách hàng trong nước' };
    return { field: 'marginLimit', cause };
  }
  if (unfundedLimit && !(isForeign(account) && holder === 'INSTITUTION')) {
    const cause = { en: 'is for foreign institutions only', vi: 'chỉ dành cho tổ chức nước ngoài' };
    return { field: 'unfundedLimit', cause };
  }
  return null;
}

/** The account's credit side, opened if need be and noted as changed. */
export function changeCredit(blotter: Blotter, { account }: Account): CreditAccount {
  return (blotter.changePart(account, 'credit').credit ??= newCreditAccount());
}

/** Tells a client what it owes, and why. Plain changes in one batch make one event. */
export function announceCredit(blotter: Blotter, account: Account, cause: CreditCause): void {
  const credit = changeCredit(blotter, account);
  const topic = `${account.account} credit`;
  const announce = () => {
    const call = credit.call && { ...credit.call };
    const data = { account: account.account, cause, ...debtTotals(credit, blotter), call };
    blotter.emit(account, { type: 'credit', data });
  };
  blotter.announcements.delete(topic);
  if (cause === 'CHANGED') blotter.announcements.set(topic, announce);
  else announce();
}
