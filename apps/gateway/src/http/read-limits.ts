import { setTimeout as delay } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { RouteOptions } from 'fastify';
import { Problem } from '../calls/problem.js';
import type { ApiKey } from '../store/access-tables.js';
import { ReadRates } from './read-rates.js';
import { callerOf } from './request.js';
import { Turns, type TurnLimits } from './turns.js';

/** A third of the pool of connections, so one key leaves most of it to the others. */
const TURNS_OF_A_KEY: TurnLimits = { atOnce: 4, waiting: 4000, waitMs: 5000 };
const HOLD_REFUSAL_MS = 1000;
const MAX_HELD_REFUSALS = 10_000;

/** These are posted only because they take a body. */
const POSTED_READS = ['/v1/accounts/:account/orders/check'];

export function isRead({
  method,
  url = '',
}: Partial<Pick<RouteOptions, 'url'>> & { method: unknown }): boolean {
  return method === 'GET' || method === 'HEAD' || POSTED_READS.includes(url);
}

/** Keeps one key's reads from slowing everyone's orders. Each gateway counts by itself, in memory. */
@Injectable()
export class ReadLimits {
  private readonly rates = new ReadRates();
  /** Only for keys that have a read under way. */
  private readonly turns = new Map<number, Turns>();
  private heldRefusals = 0;

  /** Counts a read, or refuses it. */
  async admit({ id, readsPerSecond }: ApiKey): Promise<void> {
    if (readsPerSecond === null || this.rates.take(id, readsPerSecond, performance.now())) return;
    // A bot that asks again as soon as it is refused then asks once a second on each connection.
    if (this.heldRefusals < MAX_HELD_REFUSALS) {
      this.heldRefusals += 1;
      await delay(HOLD_REFUSAL_MS);
      this.heldRefusals -= 1;
    }
    throw Problem.readsLimited(readsPerSecond);
  }

  async inTurn<Result>(caller: ApiKey, read: () => Result | Promise<Result>): Promise<Result> {
    if (caller.readsPerSecond === null) return read();
    const turns = this.turns.get(caller.id) ?? new Turns(TURNS_OF_A_KEY);
    this.turns.set(caller.id, turns);
    try {
      return await turns.run(read);
    } finally {
      if (turns.isIdle && this.turns.get(caller.id) === turns) this.turns.delete(caller.id);
    }
  }

  /** A turn ends with the handler, so an open stream or a slow download does not keep it. */
  handleInTurns(route: RouteOptions): void {
    const { handler } = route;
    route.handler = (request, reply) =>
      this.inTurn(callerOf(request), () => handler.call(request.server, request, reply));
  }
}
