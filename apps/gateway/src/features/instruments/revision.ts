import { isDeepStrictEqual } from 'node:util';
import { changeInstrument, withReopening, type InstrumentChange } from '#broker';
import type { Command } from '#link/protocol';
import { listingsOf, segmentOf, type Instrument, type Listing } from '#market';
import type { Transaction } from '#platform';
import { INSTRUMENTS } from '../../store/market-tables.js';
import type { State } from '../../writer/market-state.js';

/** Changes to the instruments, gathered in memory and then stored and sent as one. */
export class Revision {
  readonly instruments: Map<string, Instrument>;
  private readonly rooms = new Map<string, number | null>();

  constructor(private readonly state: State) {
    this.instruments = new Map(state.instruments);
  }

  apply(change: InstrumentChange): void {
    const { rulebook, now } = this.state;
    const before = this.instruments.get(change.symbol);
    const after = changeInstrument(before, change);
    this.instruments.set(
      change.symbol,
      withReopening(before, after, rulebook.calendar.tradingDayAt(now), now),
    );
    if (change.foreignRoom === undefined || !segmentOf(after).hasForeignRoom) return;
    this.rooms.set(change.symbol, change.foreignRoom);
  }

  /** A warrant's listing changes with its underlying's, though nobody named it. */
  changedListings(): Listing[] {
    const before = this.state.rulebook.listings;
    const after = [...listingsOf(this.instruments).values()];
    return after.filter((listing) => !isDeepStrictEqual(listing, before.get(listing.symbol)));
  }

  /** Stores the changes, and returns the commands that tell the exchange of them. */
  save(transaction: Transaction): Command[] {
    const before = this.state.instruments;
    const changed = [...this.instruments.values()].filter((it) => it !== before.get(it.symbol));
    INSTRUMENTS.upsert(transaction, changed);
    const added = changed.map(({ symbol }) => symbol).filter((symbol) => !before.has(symbol));
    transaction.send(
      `INSERT INTO rooms (symbol, room, in_flight, mark) SELECT *, 0, 0 FROM unnest($1::text[], $2::bigint[])`,
      [added, added.map((symbol) => this.rooms.get(symbol) ?? null)],
    );
    return [
      ...this.changedListings().map((listing): Command => ({ do: 'LIST', listing })),
      ...[...this.rooms].map(([symbol, room]): Command => ({ do: 'SET_ROOM', symbol, room })),
    ];
  }
}
