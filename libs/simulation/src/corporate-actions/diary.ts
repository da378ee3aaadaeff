import {
  ActionPlan,
  dueActions,
  endDayOfActions,
  grant,
  grantedAt,
  pay,
  restateHolder,
  withoutStages,
  type CorporateAction,
  type Desk,
  type Revision,
  type RoomFacts,
  type Stage,
} from '#broker';
import type { TradeReport } from '#link/protocol';
import { crossesBorder, type DayTotals } from '#market';
import { demand } from '../breach.js';
import { CLIENTS } from '../cast.js';
import { Archive, type Records } from './archive.js';

/** What a sweep did for an action, for the second set of books to follow. */
export interface Sweep {
  action: CorporateAction;
  stages: Stage[];
  at: number;
}

/** The gateway's table of corporate actions, and its duties to the accounts. */
export class Diary {
  readonly actions = new Map<number, CorporateAction>();
  readonly unread: Sweep[] = [];
  private readonly foreignSales: TradeReport[] = [];
  private lastAt = 0;
  readonly archive: Archive;

  constructor(private readonly records: Records) {
    this.archive = new Archive(records, this.actions);
  }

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
    const lastEntry = this.records.ledger.length;
    return new ActionPlan(revision, { open, lastId: open.length, lastEntry, rooms, at });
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
    const all = [...this.actions.values()];
    const granted = grantedAt(all, this.lastAt);
    const due = dueActions(all, { calendar: desk.rulebook.calendar, now: desk.now });
    const corrected = all.filter((it) => it.pending.includes('RESTATE'));
    if (granted.length + due.size + corrected.length === 0) return;
    for (let round = 0; round < 2; round += 1) {
      for (const account of granted.length > 0 ? desk.records.accounts.values() : []) {
        grant(desk, account, granted, this.lastAt, this.actions);
      }
      pay(desk, due);
      for (const action of corrected) this.restate(desk, action);
    }
    const at = desk.now;
    const sweeps = [
      ...corrected.map((action): Sweep => ({ action, stages: ['RESTATE'], at })),
      ...granted.map((action): Sweep => ({ action, stages: ['GRANT'], at })),
      ...[...due.values()].map((it) => ({ ...it, at })),
    ];
    for (const { action, stages } of sweeps) {
      this.actions.set(action.id, withoutStages(this.actions.get(action.id) ?? action, stages));
    }
    this.unread.push(...sweeps);
  }

  private restate(desk: Desk, { symbol, correction }: CorporateAction): void {
    const historyOf = this.archive.histories(desk, symbol);
    for (const { account } of CLIENTS) {
      const restatement = restateHolder(desk, historyOf(account), correction?.reason ?? null);
      demand(restatement !== null, `${account} could not be restated in ${symbol}`);
      if (restatement) this.archive.keep([restatement]);
    }
  }
}
