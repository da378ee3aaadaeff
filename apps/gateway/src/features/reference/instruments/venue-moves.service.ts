import { Injectable } from '@nestjs/common';
import { changesForMove, checkVenueMove, moversAmong, type VenueMove } from '#broker';
import { KINDS, type Venue } from '#market';
import type { Sql } from '#platform';
import type { Call } from '../../../calls/call.js';
import { Problem } from '../../../calls/problem.js';
import { MarketState, type State } from '../../../writer/market-state.js';
import { Writes } from '../../../writer/writes.js';
import { Instruments } from './instruments.service.js';

function checked(state: State, move: VenueMove, dryRun: boolean) {
  const fault = checkVenueMove(state, move);
  if (fault) throw Problem.invalid(fault.field, fault.detail);
  const symbols = moversAmong(state, move).map(({ symbol }) => symbol);
  const daysWithoutTrading = state.rulebook.calendar.countBetween(move.lastDay, move.firstDay);
  return { symbols: symbols.sort(), daysWithoutTrading, dryRun };
}

/** Takes out the waiting rows of these symbols' moves, and says whose they were. */
async function unschedule(sql: Sql, symbols: string[]): Promise<string[]> {
  const rows = await sql.query<{ symbol: string }>(
    `DELETE FROM instrument_changes WHERE change ->> 'symbol' = ANY($1)
       AND change ->> 'resting' IS NOT NULL RETURNING change ->> 'symbol' AS symbol`,
    [symbols],
  );
  return rows.map(({ symbol }) => symbol);
}

/** A move is stored as dated changes. Entered again, it replaces the earlier one. */
@Injectable()
export class VenueMoves {
  constructor(
    private readonly market: MarketState,
    private readonly writes: Writes,
    private readonly instruments: Instruments,
  ) {}

  async schedule(call: Call, move: VenueMove, dryRun: boolean) {
    if (dryRun) return checked(await this.market.read(), move, true);
    return this.writes.alone(call, 'MARKET', async (transaction, state) => {
      const body = checked(state, move, false);
      await unschedule(transaction, body.symbols);
      await this.instruments.load(transaction, state, changesForMove(state, move));
      return body;
    });
  }

  withdraw(call: Call, from: Venue, only?: string) {
    return this.writes.alone(call, 'MARKET', async (transaction, state) => {
      const symbols = only === undefined ? undefined : [only];
      const movers = moversAmong(state, { from, kinds: [...KINDS], symbols });
      const waiting = await unschedule(
        transaction,
        movers.map(({ symbol }) => symbol),
      );
      const resting = movers.filter((it) => it.resting).map(({ symbol }) => symbol);
      const wakings = resting.map((symbol) => ({ symbol, resting: false }));
      await this.instruments.load(transaction, state, wakings);
      return { symbols: [...new Set([...waiting, ...resting])].sort() };
    });
  }
}
