import type { Desk } from '../desk/desk.js';
import { streetAccount } from '../records/account.js';

/** Puts a number that we do not know on file as another broker's client. */
export function admitToStreet(desk: Desk, number: string): void {
  if (desk.records.accounts.has(number)) return;
  const account = streetAccount(number);
  desk.records.accounts.set(number, account);
  desk.changes.newAccounts.add(account);
}
