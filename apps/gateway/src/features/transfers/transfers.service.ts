import { Injectable } from '@nestjs/common';
import { Refusal, transferCash, transferShares, type Desk, type Rulebook } from '#broker';
import type { Answer, Call } from '../../calls/call.js';
import { refusalAnswer } from '../../calls/problem.js';
import { Writes, type LookingWrite } from '../../writer/writes.js';
import { ACCOUNT_PARTS } from '../accounts/parts.js';
import { profileAfter } from '../accounts/profile.js';
import { Approvals } from '../approvals/approvals.service.js';
import { onDesk, type Deed } from '../approvals/deed.js';
import { accountOn, client } from '../orders/on-desk.js';
import { repeatOf } from './references.js';
import type { TransferBody } from './transfer.schemas.js';

type Transfer = TransferBody & { account: string };

function book(desk: Desk, request: Transfer): Refusal | null {
  const { account, cash, symbol, quantity, costPrice, note, reference } = request;
  const memo = { note, reference };
  if (desk.account(account).closedAt !== null) return Refusal.of({ code: 'ACCOUNT_CLOSED' });
  if (cash !== undefined) return transferCash(desk, account, cash, memo);
  if (symbol !== undefined && quantity !== undefined) {
    const cost = costPrice === undefined ? undefined : Math.round(costPrice * quantity);
    return transferShares(desk, account, symbol, quantity, { ...memo, cost });
  }
  const owner = ACCOUNT_PARTS.find(({ fields }) =>
    Object.keys(fields.transfer).some((name) => name in request),
  );
  if (!owner) throw new Error('The transfer names nothing to move');
  return owner.transfer(desk, account, request, memo);
}

/** Shares count at their reference. Without one they could be worth anything. */
export function worthOf(rulebook: Rulebook, symbol: string, quantity: number): number {
  const reference = rulebook.listings.get(symbol)?.reference;
  return reference ? reference * quantity : Number.MAX_SAFE_INTEGER;
}

/** The dong that it brings into the firm or, if negative, takes out. */
function moneyIn({ cash, collateral }: Transfer): number {
  return cash ?? collateral ?? 0;
}

function valueOf(request: Transfer): Deed['value'] {
  const { symbol, quantity = 0 } = request;
  if (symbol !== undefined) return (rulebook) => worthOf(rulebook, symbol, Math.abs(quantity));
  const sum = Math.abs(moneyIn(request));
  return sum > 0 ? () => sum : null;
}

function subjectOf(request: Transfer): string {
  const reference = request.reference?.toUpperCase();
  if (reference !== undefined && moneyIn(request) > 0) return reference;
  return `${request.account} ${reference ?? JSON.stringify(request)}`;
}

function transferring(call: Call, request: Transfer): LookingWrite {
  const { account: number, cash, symbol, reference } = request;
  return {
    subject: reference === undefined ? undefined : `reference ${reference.toUpperCase()}`,
    // What is free in a part, such as collateral, can depend on what boundaries bring.
    anyPhase: (cash ?? symbol) !== undefined || undefined,
    needs: (needs) =>
      symbol === undefined ? needs.account(number) : needs.position(number, symbol),
    async look(sql) {
      const repeat = await repeatOf(sql, request, moneyIn(request) > 0);
      return (desk) => {
        const account = accountOn(desk, client(number));
        if (repeat) throw repeat;
        const refusal = book(desk, request);
        if (refusal) return refusalAnswer(refusal, desk.rulebook, call.language);
        return { status: 201, body: profileAfter(desk, account) };
      };
    },
  };
}

@Injectable()
export class Transfers {
  private readonly deposit;
  private readonly withdraw;

  constructor(approvals: Approvals, writes: Writes) {
    const plan = (request: Transfer) =>
      Promise.resolve({
        account: request.account,
        subject: subjectOf(request),
        value: valueOf(request),
        ...onDesk(writes, (call) => transferring(call, request)),
      });
    this.deposit = approvals.guard('DEPOSIT', plan);
    this.withdraw = approvals.guard('WITHDRAWAL', plan);
  }

  transfer(call: Call, request: Transfer): Promise<Answer> {
    const comesIn = (request.quantity ?? moneyIn(request)) > 0;
    return (comesIn ? this.deposit : this.withdraw)(call, request);
  }
}
