import type { OpeningAccount } from '#files';
import type { AccountBody } from '../accounts/account.schemas.js';

/** An account of a file, once its record has passed the same schema as a JSON request. */
export type CheckedAccount = Omit<OpeningAccount, 'record'> & { record: AccountBody };

/** As a preview and the audit trail show it. */
export function openingView({ row, record, positions, ...balances }: CheckedAccount) {
  const shares = positions.map(({ symbol, quantity, costPrice }) => ({
    symbol,
    quantity,
    costPrice,
  }));
  return { row, ...record, ...balances, positions: shares };
}

export type Opening = ReturnType<typeof openingView>;
