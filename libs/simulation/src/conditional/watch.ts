import {
  advanceConditional,
  enterConditional,
  isFinal,
  movesPrice,
  Refusal,
  type Conditional,
  type ConditionalRequest,
  type Desk,
  type BatchRecords,
  type Match,
  type News,
} from '#broker';
import type { TradeReport } from '#link/protocol';
import type { Diary } from '../corporate-actions/diary.js';

interface Gateway {
  readonly records: BatchRecords;
  readonly diary: Diary;
  transact<Result>(work: (desk: Desk) => Result): Result;
}

/** A conditional order before and after it was shown some matches. */
export interface Showing {
  before: Conditional;
  after: Conditional;
  matches: readonly Match[];
}

/** The gateway's table of conditional orders, and its watcher. */
export class Watch {
  readonly all: Conditional[] = [];
  /** What the invariants have yet to judge. */
  readonly unread: Showing[] = [];
  /** By order: the total of an amend that was under way when the stop was touched. */
  readonly amending = new Map<number, number>();
  private unseen: (Match & { symbol: string })[] = [];
  private reported = 0;
  /** When each corporate action that has been dealt with was applied. */
  private readonly applied = new Map<number, number | null>();

  constructor(private readonly gateway: Gateway) {}

  get active(): Conditional[] {
    return this.all.filter(({ status, working }) => status === 'ARMED' || working !== null);
  }

  noteTrade({ symbol, price, at, continuous }: TradeReport): void {
    if (continuous) this.unseen.push({ symbol, price, at, reportOffset: ++this.reported });
  }

  enter(desk: Desk, request: ConditionalRequest): Conditional | Refusal {
    const armed = this.active.filter(({ account }) => account === request.account).length;
    const outcome = enterConditional(desk, request, { armed, reported: this.reported });
    if (!(outcome instanceof Refusal)) this.all.push(outcome);
    return outcome;
  }

  advance(desk: Desk, conditional: Conditional, news: News): void {
    advanceConditional(desk, conditional, news);
  }

  /** Follows their orders, and shows them the new matches. */
  look(mayOpen = false): void {
    const { active, unseen } = this;
    this.unseen = [];
    this.disarm(active);
    if (active.length === 0) return;
    this.gateway.transact((desk) => {
      for (const conditional of active) {
        const matches = unseen.filter(({ symbol }) => symbol === conditional.symbol);
        const before = { ...conditional };
        this.advance(desk, conditional, { mayOpen });
        if (matches.length > 0) this.show(desk, conditional, matches);
        if (matches.length > 0 || conditional.status !== before.status) {
          this.unread.push({ before, after: { ...conditional }, matches });
        }
      }
    });
  }

  /** Its order in the book, if a client could change that now. */
  workingOrder({ account, working }: Conditional) {
    const order = working === null ? undefined : this.gateway.records.order(account, working);
    return order && !isFinal(order) ? order : undefined;
  }

  /** Twice, as two gateways would. */
  private show(desk: Desk, conditional: Conditional, matches: Match[]): void {
    const order = conditional.touchedAt === null ? this.workingOrder(conditional) : undefined;
    const asked = order?.amendQuantity;
    this.advance(desk, conditional, { matches });
    this.advance(desk, conditional, { matches });
    if (order && asked && conditional.touchedAt !== null) this.amending.set(order.id, asked);
  }

  private disarm(active: Conditional[]): void {
    for (const action of this.gateway.diary.actions.values()) {
      if ((this.applied.get(action.id) ?? null) === action.appliedAt) continue;
      this.applied.set(action.id, action.appliedAt);
      if (!movesPrice(action)) continue;
      for (const conditional of active.filter(({ symbol }) => symbol === action.symbol)) {
        if (conditional.status === 'ARMED') conditional.reason = 'EX_DATE';
        else conditional.working = null;
      }
    }
  }
}
