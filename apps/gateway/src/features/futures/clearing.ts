import { Injectable } from '@nestjs/common';
import { cancelIfOpening, clear, closeExpired, type Account } from '#broker';
import {
  clearingStepAt,
  dayOf,
  nextClearingTime,
  rollInstrument,
  type ClearingStep,
} from '#market';
import { Database, type Sql } from '#platform';
import type { BoundaryStep } from '../../day/step.js';
import { DAY_TOTALS, type DayTotalsRow } from '../../store/market-tables.js';
import type { Batch } from '../../writer/batch.js';
import { Batcher } from '../../writer/batcher.js';
import { MarketState } from '../../writer/market-state.js';
import { Sweeper } from '../../writer/sweeper.js';
import type { Timetable } from '../../writer/timetable.js';

const SWEEP_ACCOUNTS = 500;
const HAS_POSITIONS = `json_array_length(futures -> 'positions') > 0`;
const IS_BLOCKED = `(futures ->> 'blocked')::boolean`;
const IS_CALLED = `futures ->> 'call' IS NOT NULL`;

/** SQL for the futures accounts that could be short of margin, or be treated as such. */
export const AT_RISK = `(${HAS_POSITIONS} OR ${IS_CALLED} OR (futures ->> 'debt')::bigint > 0)`;

/** Requests wait for a boundary, so each step reads only the accounts that it can concern. */
const CONCERNED: Record<ClearingStep, string> = {
  MORNING: 'true',
  BLOCK: IS_CALLED,
  UNBLOCK: IS_BLOCKED,
  MARK: HAS_POSITIONS,
  NOTICE: AT_RISK,
};

async function hasFuturesAccounts(sql: Sql): Promise<boolean> {
  const rows = await sql.query('SELECT 1 FROM accounts WHERE futures IS NOT NULL LIMIT 1');
  return rows.length > 0;
}

export const CLEARING_TIMETABLE: Timetable = {
  next: nextClearingTime,
  hasWork: hasFuturesAccounts,
};

/** Takes every futures account through the clearing day: marking, expiry and the depository's cycle. */
@Injectable()
export class Clearing implements BoundaryStep {
  readonly stage = 'CLEAR';

  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly batcher: Batcher,
    private readonly sweeper: Sweeper,
  ) {}

  async pass(at: number): Promise<void> {
    const step = clearingStepAt(this.market.latest.rulebook.calendar, at);
    if (!step || !(await hasFuturesAccounts(this.database))) return;
    const totals = await this.totalsOf(at);
    await this.sweep(CONCERNED[step], ({ desk, state }, account) => {
      // Another gateway may have finished this boundary, and the market have moved on.
      if (state.boundaryDone || state.boundary !== at) return;
      clear(desk, account, step, (symbol) => {
        const instrument = state.instruments.get(symbol);
        return instrument ? rollInstrument(instrument, totals.get(symbol)).reference : null;
      });
    });
    if (step !== 'BLOCK') return;
    const blocked = `SELECT account FROM accounts WHERE futures IS NOT NULL AND ${IS_BLOCKED}`;
    const where = `live AND account IN (${blocked})`;
    await this.sweeper.orders({ where, by: 'id', newIdsEach: 1 }, cancelIfOpening);
  }

  /** For a final price that has come late. If this is cut short, the next boundary finishes it. */
  closeExpired(): Promise<void> {
    return this.sweep(HAS_POSITIONS, ({ desk }, account) => closeExpired(desk, account));
  }

  private async totalsOf(at: number): Promise<Map<string, DayTotalsRow>> {
    const rows = await this.database.query<DayTotalsRow>(
      `SELECT ${DAY_TOTALS.columns} FROM day_totals WHERE day = $1 AND settlement_price IS NOT NULL`,
      [dayOf(at)],
    );
    return new Map(rows.map((row) => [row.symbol, row]));
  }

  private async sweep(where: string, work: (batch: Batch, account: Account) => void) {
    for (let after: string | undefined = ''; after !== undefined;) {
      const keys: Pick<Account, 'account'>[] = await this.database.query(
        `SELECT account FROM accounts WHERE futures IS NOT NULL AND ${where} AND account > $1
         ORDER BY account LIMIT ${SWEEP_ACCOUNTS}`,
        [after],
      );
      if (keys.length === 0) return;
      await this.batcher.submit({
        waitsForBoundary: false,
        needs: (needs) => keys.forEach(({ account }) => needs.account(account)),
        decide: (batch) => keys.forEach(({ account }) => work(batch, batch.desk.account(account))),
      });
      after = keys[SWEEP_ACCOUNTS - 1]?.account;
    }
  }
}
