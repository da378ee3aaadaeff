import { Injectable } from '@nestjs/common';
import { DAY_MS, formatInstant } from '#market';
import { Database, type Sql } from '#platform';
import { Problem } from '../calls/problem.js';
import { Flusher } from '../writer/flusher.js';
import { MarketState } from '../writer/market-state.js';
import { Boundaries, nextStop } from './boundaries.js';

const MAX_JUMP_DAYS = 400;

/** Brings a simulated clock's stored reading up to now, or to `atLeast`, and sets its speed. */
export async function windClock(
  sql: Sql,
  { atLeast = 0, speed }: { atLeast?: number; speed?: number } = {},
): Promise<void> {
  await sql.query(
    `UPDATE gateway_state state SET clock_at = greatest(clock_ms(state, wall), $1),
       clock_anchor = greatest(wall, nullif(clock_anchor, 'Infinity')), clock_speed = coalesce($2, clock_speed)
     FROM wall_ms() wall WHERE clock_at IS NOT NULL`,
    [atLeast, speed],
  );
}

/** Makes a simulated clock stand until some gateway winds it again. */
export async function parkClock(sql: Sql): Promise<void> {
  await sql.query(
    `UPDATE gateway_state state SET clock_at = clock_ms(state, wall_ms()), clock_anchor = 'Infinity'
     WHERE clock_at IS NOT NULL`,
  );
}

/** Ops' control of a simulated clock. */
@Injectable()
export class Clock {
  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly boundaries: Boundaries,
    private readonly flusher: Flusher,
  ) {}

  async set({ to, speed }: { to?: number; speed?: number }): Promise<void> {
    const { simulated, clock } = await this.market.read();
    if (!simulated) {
      throw Problem.notAllowed({
        en: 'The market runs on the wall clock, which cannot be moved.',
        vi: 'Thị trường đang chạy theo giờ thực nên không thể chỉnh đồng hồ.',
      });
    }
    if (to !== undefined && (to < clock || to > clock + MAX_JUMP_DAYS * DAY_MS)) {
      const now = formatInstant(clock);
      throw Problem.invalid('to', {
        en: `the clock only moves forward, by ${MAX_JUMP_DAYS} days at most, and it is ${now}`,
        vi: `đồng hồ chỉ tiến lên, tối đa ${MAX_JUMP_DAYS} ngày, và bây giờ là ${now}`,
      });
    }
    if (speed !== undefined) await windClock(this.database, { speed });
    if (to !== undefined) await this.jump(to);
  }

  /** Stops at every boundary that has work, so that what one sets off is answered before the next. */
  private async jump(to: number): Promise<void> {
    await this.boundaries.catchUp();
    for (let reached = 0; reached < to;) {
      const stop = await nextStop(this.database, await this.market.read());
      if (!stop.idle) await this.flusher.drain();
      reached = Math.min(to, stop.at);
      await this.stepTo(reached);
      await this.boundaries.catchUp();
    }
    await this.flusher.flush();
  }

  /** In one transaction, so that the boundaries that it passes over never look overdue. */
  private stepTo(instant: number): Promise<void> {
    return this.database.transaction(async (transaction) => {
      await this.market.lock(transaction, 'ALONE');
      await windClock(transaction, { atLeast: instant });
      await this.boundaries.begin(transaction);
    });
  }
}
