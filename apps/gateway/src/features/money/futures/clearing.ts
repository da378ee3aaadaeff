import { Injectable } from '@nestjs/common';
import { cancelIfOpening, clear, closeExpired } from '#broker';
import { clearingStepAt, dayOf, nextClearingTime, type ClearingStep } from '#market';
import type { Sql } from '#platform';
import type { BoundaryStep } from '../../../day/step.js';
import type { Timetable } from '../../../writer/agenda.js';
import type { Duty, Reference } from '../../../writer/duty.js';
import { MarketState } from '../../../writer/market-state.js';
import { Sweeper } from '../../../writer/sweeper.js';

const HAS_POSITIONS = `json_array_length(futures -> 'positions') > 0`;
const IS_BLOCKED = `(futures ->> 'blocked')::boolean`;
const IS_CALLED = `futures ->> 'call' IS NOT NULL`;

/** SQL for the futures accounts that could be short of margin, or be treated as such. */
export const AT_RISK = `(${HAS_POSITIONS} OR ${IS_CALLED} OR (futures ->> 'debt')::bigint > 0)`;

/** Each step sweeps only the accounts that it can concern. */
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

function futuresAccounts(where: string): Duty['concerns'] {
  return { from: 'accounts', where: `futures IS NOT NULL AND ${where}` };
}

/** Takes each futures account through the clearing day: marking, expiry and the depository's cycle. */
export function clearingAt(at: number, { rulebook, instruments }: Reference): Duty | null {
  const step = clearingStepAt(rulebook.calendar, at);
  if (!step) return null;
  const prices = (symbol: string) => instruments.get(symbol)?.settlementPrice ?? null;
  return {
    name: `Futures clearing (${step})`,
    concerns: futuresAccounts(CONCERNED[step]),
    apply(desk) {
      // Tried again on a later day, it is left to that day's own step.
      if (dayOf(desk.now) !== dayOf(at)) return;
      for (const account of desk.records.accounts.values()) clear(desk, account, step, prices);
    },
  };
}

/** The parts of clearing that are not a duty to each account. */
@Injectable()
export class Clearing implements BoundaryStep {
  constructor(
    private readonly market: MarketState,
    private readonly sweeper: Sweeper,
  ) {}

  async follow(at: number): Promise<void> {
    if (clearingStepAt(this.market.latest.rulebook.calendar, at) !== 'BLOCK') return;
    const blocked = `SELECT account FROM accounts WHERE futures IS NOT NULL AND ${IS_BLOCKED}`;
    await this.sweeper.orders(
      { work: "Cancelling a blocked account's orders", at },
      { among: 'LIVE', where: `account IN (${blocked})` },
      cancelIfOpening,
    );
  }

  /** For a final price that has come late. If this is cut short, the next boundary finishes it. */
  async closeExpired(): Promise<void> {
    const purpose = { work: 'Closing expired contracts', at: (await this.market.read()).now };
    await this.sweeper.accounts(purpose, futuresAccounts(HAS_POSITIONS), closeExpired);
  }
}
