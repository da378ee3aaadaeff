import type { z } from 'zod';
import type { Account, Desk, Memo, Moment, PricedMoment, Refusal } from '#broker';
import type { Sql } from '#platform';
import { CREDIT_PART } from '../credit/account-part.js';
import { FUTURES_PART } from '../futures/account-part.js';

type Use = 'opening' | 'patch' | 'transfer' | 'profile';

/** What another feature adds to the account's own routes. Each body has been checked with its fields. */
interface AccountPart {
  fields: Record<Use, z.ZodRawShape>;
  checkOpening(body: object, context: z.RefinementCtx): void;
  /** May throw a `Problem`, but only before it has changed anything. */
  patch(desk: Desk, account: Account, body: object): void;
  transfer(desk: Desk, account: string, body: object, memo: Partial<Memo>): Refusal | null;
  /** What a read adds to the moment for `view`, beyond the accounts' own rows. */
  lookUp?(sql: Sql, accounts: readonly Account[], moment: Moment): Promise<object>;
  view(account: Account, moment: Moment): object;
}

const PARTS = [FUTURES_PART, CREDIT_PART] as const;

export const ACCOUNT_PARTS: readonly AccountPart[] = PARTS;

type Part = (typeof PARTS)[number];
/** One object with the fields of every member of a union. */
type Merged<Union> = (Union extends unknown ? (it: Union) => void : never) extends (
  it: infer All,
) => void
  ? All & object
  : never;

function merged<Union>(objects: object[]): Merged<Union> {
  return Object.assign({}, ...objects) as Merged<Union>;
}

export function partFields<Wanted extends Use>(use: Wanted) {
  return merged<Part['fields'][Wanted]>(ACCOUNT_PARTS.map(({ fields }) => fields[use]));
}

export function partViews(account: Account, moment: Moment) {
  return merged<ReturnType<Part['view']>>(ACCOUNT_PARTS.map((part) => part.view(account, moment)));
}

/** The moment at which these accounts are read, with all that the parts look up for it. */
export async function momentFor(
  sql: Sql,
  accounts: readonly Account[],
  { rulebook, now }: Moment,
): Promise<PricedMoment> {
  const found = await Promise.all(
    ACCOUNT_PARTS.map(
      async (part) => (await part.lookUp?.(sql, accounts, { rulebook, now })) ?? {},
    ),
  );
  return { ...merged<object>(found), rulebook, now };
}
