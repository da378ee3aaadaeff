import { Injectable } from '@nestjs/common';
import { adjustAccount, type AccountAdjustment } from '#broker';
import type { Call } from '../../calls/call.js';
import { refusalAnswer } from '../../calls/problem.js';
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

/** Ops' own entries in an account: write-offs, waivers, fees and taxes. */
@Injectable()
export class Adjustments {
  readonly adjust;

  constructor(approvals: Approvals, writes: Writes) {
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
