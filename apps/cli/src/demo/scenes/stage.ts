import { formatInstant, midnightOf, MINUTE, timeOfDay, type Day, type Phase } from '#market';
import type { DemoApi } from '../api.js';
import { nextSession } from '../next-session.js';
import type { Regulars } from '../regulars.js';

/** A scene first looks whether it is set already, so that a second click changes nothing. */
export type Scene = (stage: Stage) => Promise<{ account: string; symbol: string }>;

export class SceneRefused extends Error {
  constructor(readonly text: { en: string; vi: string }) {
    super(text.en);
  }
}

/** Moves the clock for a scene. The clock is stopped meanwhile, and only ever moves forward. */
export class Stage {
  constructor(
    readonly api: DemoApi,
    readonly regulars: Regulars,
  ) {}

  async now(): Promise<number> {
    return Date.parse((await this.api.market()).now);
  }

  async moveTo(instant: number): Promise<void> {
    await this.api.flush();
    if (instant <= (await this.now())) return;
    await this.api.post('/v1/admin/clock', { body: { to: formatInstant(instant) } });
  }

  /** Goes to where a symbol has some time left in a phase, and gives the end of that phase. */
  async reach(symbol: string, phase: Phase, margin = 5 * MINUTE): Promise<number> {
    const [listing, calendar, now] = await Promise.all([
      this.api.listing(symbol),
      this.api.calendar(),
      this.now(),
    ]);
    const session = nextSession(listing, calendar, { phase, now, margin });
    if (!session) {
      throw new SceneRefused({
        en: `The scene needs ${symbol} in the phase ${phase}, which its status does not allow.`,
        vi: `Tình huống này cần ${symbol} ở phiên ${phase}, nhưng trạng thái của mã không cho phép.`,
      });
    }
    await this.moveTo(session.at);
    return session.until;
  }

  async today(time: string): Promise<number> {
    return midnightOf((await this.api.market()).tradingDay) + timeOfDay(time);
  }

  moveToDay(day: Day, time: string): Promise<void> {
    return this.moveTo(midnightOf(day) + timeOfDay(time));
  }
}
