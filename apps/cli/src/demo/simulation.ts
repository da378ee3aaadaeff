import { Loop, type Logger } from '#platform';
import { isRefusal, type DemoApi } from './api.js';
import { advertise, answerDeals } from './other-broker.js';
import type { Regulars } from './regulars.js';
import { Traders } from './traders.js';

const STEP_MS = 500;
const STEPS_BETWEEN_CLIENTS = 3;
const STEPS_BETWEEN_ADVERTISING = 20;
/** A faster clock gets more turns, so that short phases still see trades; but only so many. */
const MAX_TURNS_A_STEP = 5;
const SPEED_PER_TURN = 20;

/** Runs the simulated traders, clients and broker until it is stopped. */
export function simulate(
  api: DemoApi,
  regulars: Regulars,
  logger: Logger,
  signal: AbortSignal,
): Loop {
  const traders = new Traders(api);
  let steps = 0;
  let failing = false;

  async function step(): Promise<void> {
    await answerDeals(api);
    await traders.supplyFirstOrder();
    const { clock, tradingDay } = await api.market();
    await traders.beginDay(tradingDay);
    const { speed } = clock;
    const turns = Math.min(Math.ceil(speed / SPEED_PER_TURN), MAX_TURNS_A_STEP);
    for (let turn = 0; turn < turns; turn++) await traders.takeTurn();
    if (speed > 0 && steps % STEPS_BETWEEN_CLIENTS === 0) await regulars.takeTurn();
    if (speed > 0 && steps++ % STEPS_BETWEEN_ADVERTISING === 0) await advertise(api);
    failing = false;
  }

  function report(err: unknown): void {
    if (signal.aborted) return;
    if (isRefusal(err, 401)) {
      logger.warn("the demo's ops key was revoked, so its simulated traders have stopped");
      void loop.stop();
    } else if (!failing) {
      logger.warn({ err }, 'the simulated traders cannot trade for now');
    }
    failing = true;
  }

  const loop = new Loop(step, report, STEP_MS);
  return loop;
}
