import { Injectable } from '@nestjs/common';
import { Refusal, transferCash, transferShares, type Desk, type Rulebook } from '#broker';
import { formatInstant } from '#market';
import type { Sql } from '#platform';
import type { Call } from '../../calls/call.js';
import { Problem, refusalAnswer } from '../../calls/problem.js';
import { Writes, type LookingWrite } from '../../writer/writes.js';
import { ACCOUNT_PARTS } from '../accounts/parts.js';
import { profileAfter } from '../accounts/profile.js';
import { Approvals } from '../approvals/approvals.service.js';
import { onDesk, type Deed } from '../approvals/deed.js';
import { accountOn, client } from '../orders/on-desk.js';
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

function withdrawalIn(request: Transfer): Deed['value'] {
  const { cash = 0, symbol = '', quantity = 0 } = request;
  if (quantity < 0) return (rulebook) => worthOf(rulebook, symbol, -quantity);
  const sum = Math.max(-cash, ...ACCOUNT_PARTS.map((part) => part.withdrawal?.(request) ?? 0));
  return sum > 0 ? () => sum : null;
}

async function repeatOf(sql: Sql, { account, reference }: Transfer): Promise<Problem | null> {
  if (reference === undefined) return null;
  const [first] = await sql.query<{ id: number; at: number }>(
    `SELECT id, at FROM ledger
     WHERE account COLLATE "C" = $1 AND upper(reference) = upper($2) AND reference IS NOT NULL
     ORDER BY at, id LIMIT 1`,
    [account, reference],
  );
  if (!first) return null;
  const at = formatInstant(first.at);
  const detail = {
    en: `reference: ${reference} was booked to this account at ${at}, as transfer ${first.id}.`,
    vi: `reference: ${reference} đã được ghi vào tài khoản này lúc ${at}, bút toán số ${first.id}.`,
  };
  return Problem.of(409, 'ALREADY_EXISTS', detail, { field: 'reference', transfer: `${first.id}` });
}

function transferring(call: Call, request: Transfer): LookingWrite {
  const { account: number, cash, symbol, reference } = request;
  return {
    subject: reference === undefined ? undefined : `references of ${number}`,
    // What is free in a part, such as collateral, can depend on what boundaries bring.
    anyPhase: (cash ?? symbol) !== undefined || undefined,
    needs: (needs) =>
      symbol === undefined ? needs.account(number) : needs.position(number, symbol),
    async look(sql) {
      const repeat = await repeatOf(sql, request);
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
  readonly transfer;

  constructor(approvals: Approvals, writes: Writes) {
    this.transfer = approvals.guard('WITHDRAWAL', (request: Transfer) =>
      Promise.resolve({
        account: request.account,
        subject: `${request.account} ${request.reference?.toUpperCase() ?? JSON.stringify(request)}`,
        value: withdrawalIn(request),
        ...onDesk(writes, (call) => transferring(call, request)),
      }),
    );
  }
}
