import { cashView, type Account, type Desk, type Moment } from '#broker';
import { formatInstant } from '#market';
import { partViews } from './parts.js';

export type ProfileView = ReturnType<typeof profileView>;

export function profileView(it: Account, moment: Moment) {
  const { account, name, holder, taxCode, feePpm, suspended, maxDailyValue } = it;
  const profile = { account, name, holder, taxCode, feePpm, suspended, maxDailyValue };
  const closedAt = it.closedAt === null ? null : formatInstant(it.closedAt);
  return { ...profile, closedAt, cash: cashView(it), ...partViews(it, moment) };
}

/** For the answer to a write: the account with all that follows from the change. */
export function profileAfter(desk: Desk, account: Account) {
  desk.review([account]);
  return profileView(account, desk);
}
