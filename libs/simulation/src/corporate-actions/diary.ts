import {
  ActionPlan,
  dueActions,
  endDayOfActions,
  grant,
  grantedAt,
  pay,
  withoutStages,
  type CorporateAction,
  type Desk,
  type Revision,
  type RoomFacts,
  type Stage,
} from '#broker';
import type { TradeReport } from '#link/protocol';
import { crossesBorder, type DayTotals } from '#market';

/** What a sweep did for an action, for the second set of books to follow. */
export interface Sweep {
  action: CorporateAction;
  stages: Stage[];
}

/** The gateway's table of corporate actions, and its duties to the accounts. */
export class Diary {
  readonly actions = new Map<number, CorporateAction>();
  readonly unread: Sweep[] = [];
  private readonly foreignSales: TradeReport[] = [];
  private lastAt = 0;

  noteTrade(trade: TradeReport): void {
    const counterparty = trade.board === 'PUT_THROUGH' ? trade.buy.account : null;
    if (crossesBorder(trade.sell.account, counterparty)) this.foreignSales.push(trade);
  }

  open(revision: Revision): ActionPlan {
    const rooms = new Map<string, RoomFacts>();
    const { rulebook } = revision.catalogue;
    const { day: today } = rulebook.calendar.tradingDayAt(revision.catalogue.now);
    for (const [symbol, room] of revision.facts.rooms) {
      const sales = this.foreignSales.filter(
        (it) => it.symbol === symbol && rulebook.settlesOn(symbol, it.day) >= today,
      );
      rooms.set(symbol, { room, unsettled: sales.map(({ day, quantity }) => ({ day, quantity })) });
    }
    const at = Math.max(revision.catalogue.now, this.lastAt + 1);
    const open = [...this.actions.values()];
    return new ActionPlan(revision, { open, lastId: open.length, rooms, at });
  }

  endDay(revision: Revision, totals: ReadonlyMap<string, DayTotals>): void {
    const plan = this.open(revision);
    endDayOfActions(plan, totals, new Set());
    this.keep(plan);
  }

  keep({ changed, facts }: ActionPlan): void {
    for (const action of changed.values()) this.actions.set(action.id, action);
    this.lastAt = facts.at;
  }

  /** Each duty is done twice, as by two gateways. */
  sweep(desk: Desk): void {
    const granted = grantedAt(this.actions.values(), this.lastAt);
    const due = dueActions(this.actions.values(), {
      calendar: desk.rulebook.calendar,
      now: desk.now,
    });
    if (granted.length + due.size === 0) return;
    for (let round = 0; round < 2; round += 1) {
      for (const account of granted.length > 0 ? desk.holdings.accounts.values() : []) {
        grant(desk, account, granted, this.lastAt);
      }
      pay(desk, due);
    }
    const sweeps = [
      ...granted.map((action): Sweep => ({ action, stages: ['GRANT'] })),
      ...due.values(),
    ];
    for (const { action, stages } of sweeps) {
      this.actions.set(action.id, withoutStages(this.actions.get(action.id) ?? action, stages));
    }
    this.unread.push(...sweeps);
  }
}
