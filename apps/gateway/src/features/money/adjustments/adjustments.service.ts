import { Injectable } from '@nestjs/common';
import { adjustAccount, creditOf, principalOf, takeOver, type AccountAdjustment } from '#broker';
import { Database } from '#platform';
import { accountOn, client } from '../../../calls/trader.js';
import { ACCOUNTS } from '../../../store/client-tables.js';
import { Writes, type BatchWrite } from '../../../writer/writes.js';
import { profileAfter, type ProfileView } from '../accounts/profile.js';
import { Approvals } from '../../access/approvals/approvals.service.js';
import { inBatch } from '../../access/approvals/guarded.js';

type Adjusting = Pick<AccountAdjustment, keyof AccountAdjustment> & { account: string };

function adjusting(request: Adjusting): BatchWrite<ProfileView> {
  return {
    needs: (needs) => needs.portfolio(request.account),
    decide(desk) {
      const account = accountOn(desk, client(request.account));
      return adjustAccount(desk, account, request) ?? profileAfter(desk, account);
    },
  };
}

type TakingOver = { account: string; to: string; reason: string };

function takingOver({ account, to, reason }: TakingOver): BatchWrite<ProfileView> {
  return {
    needs: (needs) => needs.portfolio(account).portfolio(to),
    decide(desk) {
      const debtor = accountOn(desk, client(account));
      return (
        takeOver(desk, debtor, accountOn(desk, client(to)), reason) ?? profileAfter(desk, debtor)
      );
    },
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
        ...inBatch(writes, () => takingOver(request)),
      };
    });
    this.adjust = approvals.guard('ADJUSTMENT', (request: Adjusting) => ({
      account: request.account,
      subject: `${request.account} ${request.kind} ${request.amount}`,
      value: () => Math.abs(request.amount),
      ...inBatch(writes, () => adjusting(request)),
    }));
  }
}
