import { Injectable } from '@nestjs/common';
import { adjustAccount, creditOf, principalOf, takeOver, type AccountAdjustment } from '#broker';
import { Database } from '#platform';
import type { Call } from '../../calls/call.js';
import { refusalAnswer } from '../../calls/problem.js';
import { ACCOUNTS } from '../../store/client-tables.js';
import { Writes, type LookingWrite } from '../../writer/writes.js';
import { profileAfter } from '../accounts/profile.js';
import { Approvals } from '../approvals/approvals.service.js';
import { onDesk } from '../approvals/deed.js';
import { accountOn, client } from '../orders/on-desk.js';

type Adjusting = Pick<AccountAdjustment, keyof AccountAdjustment> & { account: string };

function adjusting(call: Call, request: Adjusting): LookingWrite {
  return {
    needs: (needs) => needs.portfolio(request.account),
    look: () =>
      Promise.resolve((desk) => {
        const account = accountOn(desk, client(request.account));
        const refusal = adjustAccount(desk, account, request);
        if (refusal) return refusalAnswer(refusal, desk.rulebook, call.language);
        return { status: 201, body: profileAfter(desk, account) };
      }),
  };
}

type TakingOver = { account: string; to: string; reason: string };

function takingOver(call: Call, { account, to, reason }: TakingOver): LookingWrite {
  return {
    needs: (needs) => needs.portfolio(account).portfolio(to),
    look: () =>
      Promise.resolve((desk) => {
        const debtor = accountOn(desk, client(account));
        const refusal = takeOver(desk, debtor, accountOn(desk, client(to)), reason);
        if (refusal) return refusalAnswer(refusal, desk.rulebook, call.language);
        return { status: 201, body: profileAfter(desk, debtor) };
      }),
  };
}

/** Ops' own entries in an account: write-offs, waivers, fees, taxes and the taking over of unpaid shares. */
@Injectable()
export class Adjustments {
  readonly adjust;
  readonly takeOver;

  constructor(approvals: Approvals, writes: Writes, database: Database) {
    this.takeOver = approvals.guard('TAKE_OVER', async (request: TakingOver) => {
      const [debtor = {}] = await ACCOUNTS.find(database, [request]);
      return {
        account: request.account,
        subject: request.account,
        value: () => principalOf(creditOf(debtor), 'UNFUNDED'),
        ...onDesk(writes, (call) => takingOver(call, request)),
      };
    });
    this.adjust = approvals.guard('ADJUSTMENT', (request: Adjusting) =>
      Promise.resolve({
        account: request.account,
        subject: `${request.account} ${request.kind} ${request.amount}`,
        value: () => Math.abs(request.amount),
        ...onDesk(writes, (call) => adjusting(call, request)),
      }),
    );
  }
}
