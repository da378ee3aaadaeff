import { Injectable } from '@nestjs/common';
import {
  annulTrade,
  bookedTradeView,
  moveTrade,
  Refusal,
  stands,
  type BookedTrade,
  type Desk,
} from '#broker';
import { dayOf } from '#market';
import { Database } from '#platform';
import type { Call } from '../../calls/call.js';
import { Problem, refusalAnswer, THINGS } from '../../calls/problem.js';
import type { BookedTradeRow } from '../../store/client-tables.js';
import { MarketState } from '../../writer/market-state.js';
import { Writes, type LookingWrite } from '../../writer/writes.js';
import { Approvals } from '../approvals/approvals.service.js';
import { onDesk, type Deed } from '../approvals/deed.js';
import { accountOn, client } from '../orders/on-desk.js';
import {
  sidesOf,
  storeCorrection,
  storeRemoval,
  withBatchTrades,
  withLaterTrades,
} from './booked-sides.js';
import type { CorrectionBody, MoveBody } from './correction.schemas.js';
import { laterActions } from './later-actions.js';

type Annulment = CorrectionBody & { trade: string };
type Move = MoveBody & { trade: string };

/** No trade waits longer than this many trading days for its settlement. */
const UNSETTLED_DAYS = 3;
const SUBJECT = 'trades';

function corrected({ rulebook }: Desk, id: string, sides: BookedTrade[]) {
  return { status: 200, body: { id, sides: sides.map((it) => bookedTradeView(it, rulebook)) } };
}

function annulling(
  call: Call,
  named: [BookedTradeRow, ...BookedTradeRow[]],
  request: Annulment,
): LookingWrite {
  const { trade: id, reason } = request;
  return {
    subject: SUBJECT,
    needs: (needs) => named.forEach(({ account, symbol }) => needs.position(account, symbol)),
    async look(sql) {
      const sides = await withLaterTrades(sql, named);
      const actionsOn = await laterActions(
        sql,
        named[0],
        named.map(({ account }) => account),
      );
      return (desk) => {
        const grounds = { note: reason, actions: actionsOn(desk) };
        const refusal = annulTrade(
          desk,
          sides.map((it) => withBatchTrades(desk, it)),
          grounds,
        );
        if (refusal) return refusalAnswer(refusal, desk.rulebook, call.language);
        return {
          ...corrected(
            desk,
            id,
            sides.map(({ trade }) => trade),
          ),
          store(transaction) {
            for (const side of sides) storeRemoval(transaction, side, { reason, now: desk.now });
          },
        };
      };
    },
  };
}

function moving(call: Call, named: BookedTradeRow, { trade: id, to, reason }: Move): LookingWrite {
  const { account, symbol } = named;
  return {
    subject: SUBJECT,
    needs: (needs) => needs.position(account, symbol).position(to, symbol).room(symbol),
    async look(sql) {
      const [side] = await withLaterTrades(sql, [named]);
      const actionsOn = await laterActions(sql, named, [account, to]);
      return (desk) => {
        if (!side) throw Problem.notFound(THINGS.trade, id);
        const taker = accountOn(desk, client(to));
        const grounds = { note: reason, actions: actionsOn(desk) };
        const moved = moveTrade(desk, withBatchTrades(desk, side), taker, grounds);
        if (moved instanceof Refusal) return refusalAnswer(moved, desk.rulebook, call.language);
        return {
          ...corrected(desk, id, [side.trade, moved]),
          store(transaction) {
            storeRemoval(transaction, side, { reason, now: desk.now });
            storeCorrection(transaction, moved, { reason, now: desk.now, reverses: null });
          },
        };
      };
    },
  };
}

/** The sides that stand or, if none does, those that would explain why. */
function standing(sides: BookedTradeRow[]): BookedTradeRow[] {
  return sides.some(stands) ? sides.filter(stands) : sides.slice(-1);
}

@Injectable()
export class TradeCorrections {
  readonly annul;
  readonly move;

  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly writes: Writes,
    approvals: Approvals,
  ) {
    this.annul = approvals.guard('ANNULMENT', (it: Annulment) => this.planAnnulment(it));
    this.move = approvals.guard('TRADE_MOVE', (it: Move) => this.planMove(it));
  }

  private async planAnnulment(request: Annulment): Promise<Deed | Problem> {
    const [first, ...others] = standing(await this.find(request.trade));
    if (!first) return Problem.notFound(THINGS.trade, request.trade);
    return {
      account: first.account,
      subject: request.trade,
      value: () => first.price * first.quantity,
      ...onDesk(this.writes, (call) => annulling(call, [first, ...others], request)),
    };
  }

  private async planMove(request: Move): Promise<Deed | Problem> {
    const { trade: id, account } = request;
    const sides = await this.find(id);
    const [side, other] = standing(
      sides.filter((it) => it.account === account && it.side === (request.side ?? it.side)),
    );
    if (!side) return Problem.notFound(THINGS.trade, `${id} (${account})`);
    if (other) {
      return Problem.invalid('side', {
        en: 'is needed, as the account has both sides of this trade',
        vi: 'là bắt buộc vì tài khoản có cả bên mua và bên bán của giao dịch này',
      });
    }
    return {
      account,
      subject: `${id} ${side.side}`,
      value: () => side.price * side.quantity,
      ...onDesk(this.writes, (call) => moving(call, side, request)),
    };
  }

  private async find(id: string): Promise<BookedTradeRow[]> {
    const { rulebook, now } = await this.market.read();
    const since = rulebook.calendar.shift(dayOf(now), -UNSETTLED_DAYS);
    const recent = await sidesOf(this.database, Number(id), since);
    return recent.length > 0 ? recent : sidesOf(this.database, Number(id));
  }
}
