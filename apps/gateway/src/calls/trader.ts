import type { Account, Desk } from '#broker';
import { Problem, THINGS } from './problem.js';

/** Whose request this is: one of our clients', or another broker's through the sandbox. */
export interface Trader {
  account: string;
  street: boolean;
}

export function client(account: string): Trader {
  return { account, street: false };
}

export function accountOn(desk: Desk, { account: number, street }: Trader): Account {
  const account = desk.records.accounts.get(number);
  if (account?.street !== street) throw Problem.notFound(THINGS.account, number);
  return account;
}
