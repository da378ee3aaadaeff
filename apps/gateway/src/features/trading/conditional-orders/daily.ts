import { Injectable, type OnModuleInit } from '@nestjs/common';
import {
  endOfListing,
  movesPrice,
  takesLimitOrders,
  type ActionChange,
  type CorporateAction,
} from '#broker';
import { END_OF_DAY, nextBoundary, OPENING_TIMES, sinceMidnight } from '#market';
import { Database, type Transaction } from '#platform';
import type { BoundaryStep } from '../../../day/step.js';
import type { Timetable } from '../../../writer/agenda.js';
import { MarketState } from '../../../writer/market-state.js';
import { inSlices, SLICE_ROWS } from '../../../writer/slices.js';
import { Planner } from '../../reference/corporate-actions/planner.js';
import { Advancer } from './advancing.js';
import { KEY, LEAVING, type ConditionalKey } from './records.js';
import { Watcher } from './watcher.js';

/** A jump of the clock stops at the opens while a multi-day order is armed. */
export const OPENS_TIMETABLE: Timetable = {
  next: (calendar, after) => nextBoundary(calendar, after, OPENING_TIMES),

  async hasWork(sql) {
    const armed = `SELECT FROM conditional_orders WHERE status = 'ARMED' AND kind = 'MULTI_DAY' LIMIT 1`;
    return (await sql.query(armed)).length > 0;
  },
};

function reasonToCancel(action: CorporateAction): string | null {
  if (action.delist) return 'DELISTED';
  if (action.rename !== null) return 'RENAMED';
  const { adjustment } = action;
  return movesPrice(action) && adjustment?.before !== adjustment?.reference ? 'EX_DATE' : null;
}

/** It only disarms them, in the action's own transaction. The watcher tells their accounts. */
function disarm(transaction: Transaction, changes: ActionChange[]): void {
  for (const [before, action] of changes) {
    if (action.status !== 'APPLIED' || before?.status === 'APPLIED') continue;
    const reason = reasonToCancel(action);
    if (reason === null) continue;
    transaction.send(
      `UPDATE conditional_orders SET reason = $2, wake_above = NULL, wake_below = NULL
       WHERE symbol = $1 AND status = 'ARMED'`,
      [action.symbol, reason],
    );
    // Nor may one be armed again on the old prices, should its order be rejected.
    const forget = `UPDATE conditional_orders SET working = NULL WHERE symbol = $1 AND ${LEAVING}`;
    transaction.send(forget, [action.symbol]);
  }
}

/** What the calendar does to conditional orders: the opens, their last days, and their symbols' events. */
@Injectable()
export class Daily implements BoundaryStep, OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly planner: Planner,
    private readonly watcher: Watcher,
    private readonly advancer: Advancer,
  ) {}

  onModuleInit(): void {
    this.planner.addFollower((transaction, _state, changes) => disarm(transaction, changes));
  }

  async follow(at: number): Promise<void> {
    const armed = await this.database.query<{ symbol: string }>(
      `SELECT DISTINCT symbol FROM conditional_orders WHERE status = 'ARMED'`,
    );
    if (armed.length === 0) return;
    await this.watcher.catchUp();
    const state = await this.market.read();
    const { calendar, listings } = state.rulebook;
    const day = calendar.tradingDayAt(at);
    // After downtime, nothing is sent for the days that were missed.
    const mayOpen = calendar.tradingDayAt(state.clock).day === day.day;
    const symbols = armed.map(({ symbol }) => symbol);
    const gone = symbols.filter((symbol) => endOfListing(listings.get(symbol), day) !== null);
    const open = symbols
      .flatMap((symbol) => listings.get(symbol) ?? [])
      .filter((listing) => mayOpen && takesLimitOrders(listing, day, at));
    const read = (last: ConditionalKey | undefined) =>
      this.database.query<ConditionalKey>(
        `SELECT ${KEY} FROM conditional_orders WHERE status = 'ARMED' AND id > $1
           AND (last_day < $2 OR expires_at <= $6 OR symbol = ANY($3) OR ($5 AND working IS NOT NULL)
             OR (kind = 'MULTI_DAY' AND sent_on IS DISTINCT FROM $2 AND symbol = ANY($4)))
         ORDER BY id LIMIT ${SLICE_ROWS}`,
        [
          last?.id ?? 0,
          day.day,
          gone,
          open.map(({ symbol }) => symbol),
          sinceMidnight(at) === END_OF_DAY,
          at,
        ],
      );
    await inSlices(read, 1, (keys) => this.advancer.advance(keys, { mayOpen }, state));
  }
}
