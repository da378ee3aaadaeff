import { checkFacilities, Refusal, staffOrderView, type Account } from '#broker';
import type { Call } from '../../calls/call.js';
import { Problem, refusalAnswer } from '../../calls/problem.js';
import { MAX_PAGE } from '../../http/paging.js';
import { ACCOUNTS } from '../../store/client-tables.js';
import type { LookingWrite } from '../../writer/writes.js';
import { accountOn, client } from '../orders/on-desk.js';
import { lacksTaxCode, TAX_CODE_REQUIRED, type AccountPatch } from './account.schemas.js';
import { claimTaxCode, TAX_CODES } from './opening.js';
import { ACCOUNT_PARTS } from './parts.js';
import { profileAfter } from './profile.js';

/** Facilities, and the margin for open futures orders, depend on the kind of holder. */
function checkHolder({ account, holder, futures, credit }: Account, patch: AccountPatch): void {
  if (patch.holder === undefined || patch.holder === holder) return;
  const fault = checkFacilities({ account, holder: patch.holder }, { ...credit, ...patch.credit });
  if (fault) throw Problem.invalid(`credit.${fault.field}`, fault.cause);
  if (!futures?.positions.some(({ orders }) => orders.length > 0)) return;
  throw Problem.of(422, 'CHANGE_NOT_ALLOWED', {
    en: 'holder: the account has open futures orders. Cancel them first.',
    vi: 'holder: tài khoản đang có lệnh phái sinh chờ khớp. Hãy hủy các lệnh đó trước.',
  });
}

/** Orders that are open keep the rates of fee and tax that they were placed with. */
export function changing(
  call: Call,
  number: string,
  patch: AccountPatch & { suspended?: boolean },
): LookingWrite {
  const changesDetails = 'name' in patch || 'holder' in patch || 'taxCode' in patch;
  return {
    anyPhase: true,
    subject: patch.taxCode ? TAX_CODES : undefined,
    needs: (needs) => needs.portfolio(number),
    async look(sql) {
      const obstacle = await claimTaxCode(sql, number, patch.taxCode ?? null);
      return (desk) => {
        const account = accountOn(desk, client(number));
        if (account.closedAt !== null) {
          return refusalAnswer(
            Refusal.of({ code: 'ACCOUNT_CLOSED' }),
            desk.rulebook,
            call.language,
          );
        }
        const { name, holder, taxCode, feePpm, maxDailyValue, suspended } = {
          ...account,
          ...patch,
        };
        if (changesDetails && lacksTaxCode({ account: number, holder, taxCode })) {
          throw Problem.invalid('taxCode', TAX_CODE_REQUIRED);
        }
        if (obstacle) throw obstacle;
        checkHolder(account, patch);
        for (const part of ACCOUNT_PARTS) part.patch(desk, account, patch);
        Object.assign(account, { name, holder, taxCode, feePpm, maxDailyValue, suspended });
        desk.changes.accounts.add(account);
        const open = desk.holdings
          .liveOrdersOf(number)
          .filter(({ pending }) => pending !== 'CANCEL');
        const profile = profileAfter(desk, account);
        const cancelled = open
          .filter(({ reason }) => reason === 'CREDIT_WITHDRAWN')
          .slice(0, MAX_PAGE);
        return {
          status: 200,
          body: {
            ...profile,
            ...(patch.credit && {
              cancelled: cancelled.map((it) => staffOrderView(it, desk.rulebook)),
            }),
          },
          // A desk does not store these, as every order would then rewrite them.
          store(transaction) {
            if (changesDetails)
              ACCOUNTS.update(transaction, [account], ['name', 'holder', 'taxCode']);
          },
        };
      };
    },
  };
}
