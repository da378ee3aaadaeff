import type { Fault } from '../../../calls/problem.js';
import { onRow } from '../../reference/files/faults.js';
import type { Slice } from './import.js';
import type { CheckedAccount } from './opening-view.js';

/**
 * A fault for each holding whose corporate action has been applied since the file came. The file's
 * figure is from before it, and the account would get no dividend, new shares or split.
 */
export async function overtakenIn(
  { transaction, job }: Slice,
  accounts: CheckedAccount[],
): Promise<Fault[]> {
  const positions = accounts.flatMap((account) => account.positions);
  if (positions.length === 0) return [];
  const applied = await transaction.query<{ symbol: string }>(
    'SELECT symbol FROM corporate_actions WHERE symbol = ANY($1) AND applied_at > $2',
    [[...new Set(positions.map(({ symbol }) => symbol))], job.createdAt],
  );
  const symbols = new Set(applied.map(({ symbol }) => symbol));
  return positions
    .filter(({ symbol }) => symbols.has(symbol))
    .map(({ row, symbol }) => {
      const detail = {
        en: `${symbol} has had a corporate action since this file was sent, which the account would miss. Send the balances as they are now.`,
        vi: `${symbol} đã chốt quyền sau khi gửi tệp này nên tài khoản sẽ mất quyền. Hãy gửi lại số dư hiện tại.`,
      };
      const fault: Fault = { code: 'NOT_TRANSFERABLE', detail, facts: { field: 'symbol', symbol } };
      return onRow(fault, row, job.reading?.columns ?? {});
    });
}
