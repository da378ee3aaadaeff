import type { UnsettledSale } from '#link/protocol';
import { settlementInstant, type Day, type Segment } from '#market';
import type { Shard } from './shard.js';

/** One day's sales by foreigners, whose room comes back when they settle. */
export interface ForeignSales {
  day: Day;
  settlement: Segment['settlement'];
  quantity: number;
  due: number;
}

export interface RoomState {
  /** The room before open foreign buys. Null means no limit. */
  figure: number | null;
  /** Open buys are counted even with no limit, since ops may load one at any time. */
  openBuys: number;
  /** Oldest first. */
  unsettled: ForeignSales[];
}

export function copyRoom(state: RoomState): RoomState {
  return { ...state, unsettled: state.unsettled.map((sales) => ({ ...sales })) };
}

/** One symbol's foreign room. Every change to what is left is reported. */
export class Room {
  state: RoomState = { figure: null, openBuys: 0, unsettled: [] };

  constructor(
    private readonly shard: Shard,
    private readonly symbol: string,
  ) {}

  get left(): number | null {
    const { figure, openBuys } = this.state;
    return figure === null ? null : figure - openBuys;
  }

  load(figure: number | null): void {
    this.state.figure = figure;
    this.report();
  }

  take(quantity: number): void {
    this.state.openBuys += quantity;
    if (quantity !== 0 && this.state.figure !== null) this.report();
  }

  giveBack(quantity: number): void {
    this.take(-quantity);
  }

  /** An open buy has filled: the room that it took on entry is gone for good. */
  bought(quantity: number): void {
    this.state.openBuys -= quantity;
    if (this.state.figure !== null) this.state.figure -= quantity;
  }

  sold(quantity: number, settlement: Segment['settlement']): void {
    const { calendar, tradingDay } = this.shard;
    const { day } = tradingDay;
    const latest = this.state.unsettled.at(-1);
    if (latest?.day === day) {
      latest.quantity += quantity;
      return;
    }
    const due = settlementInstant(calendar, day, settlement);
    this.state.unsettled.push({ day, settlement, quantity, due });
  }

  /** Puts these in place of the sales that have yet to settle. */
  await(sales: readonly UnsettledSale[], settlement: Segment['settlement']): void {
    this.state.unsettled = sales.map(({ day, quantity }) => {
      const due = settlementInstant(this.shard.calendar, day, settlement);
      return { day, settlement, quantity, due };
    });
  }

  settle(): void {
    const { state } = this;
    while (state.unsettled[0] && state.unsettled[0].due <= this.shard.now) {
      const { quantity } = state.unsettled[0];
      state.unsettled.shift();
      if (state.figure !== null) this.load(state.figure + quantity);
    }
  }

  /** Works out again when each sale settles, after the holidays have been edited. */
  reschedule(): void {
    for (const sales of this.state.unsettled) {
      sales.due = settlementInstant(this.shard.calendar, sales.day, sales.settlement);
    }
    this.settle();
  }

  private report(): void {
    this.shard.report({ is: 'ROOM', symbol: this.symbol, room: this.left });
  }
}
