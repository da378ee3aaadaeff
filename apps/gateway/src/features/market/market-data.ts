import { Injectable } from '@nestjs/common';
import type { Trade } from '#broker';
import { formatInstant, MINUTE, type Day, type Instrument, type Lot } from '#market';
import { Database } from '#platform';
import { Problem, THINGS } from '../../calls/problem.js';
import { pageOf } from '../../http/paging.js';
import { TRADES } from '../../store/client-tables.js';
import { BOARDS, ROOMS } from '../../store/market-tables.js';
import { MarketState, type State } from '../../writer/market-state.js';
import type { InstrumentQuery } from './market.schemas.js';
import { boardView, instrumentView, printView, rulesView } from './market.views.js';

interface Candle {
  minute: number;
  open: number;
  high: number;
  low: number;
  close: number;
  volume: number;
}

function select(
  { instruments, rulebook }: State,
  { limit, after = '', venue, kind, status }: InstrumentQuery,
): Instrument[] {
  const isWanted = (it: Instrument) =>
    it.symbol > after &&
    it.venue === (venue ?? it.venue) &&
    it.kind === (kind ?? it.kind) &&
    (!status || rulebook.listing(it.symbol).status === status);
  return [...instruments.values()].filter(isWanted).slice(0, limit + 1);
}

@Injectable()
export class MarketData {
  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
  ) {}

  async instruments(query: InstrumentQuery) {
    const state = await this.market.read();
    const views = await this.views(select(state, query), state);
    return pageOf(
      views,
      query.limit,
      ({ symbol }) => symbol,
      (view) => view,
    );
  }

  /** Instruments with their round-lot boards: a price board's first picture. */
  async quotes(query: InstrumentQuery) {
    const state = await this.market.read();
    const instruments = select(state, query);
    const [views, rows] = await Promise.all([
      this.views(instruments, state),
      BOARDS.find(
        this.database,
        instruments.map(({ symbol }) => ({ symbol, lot: 'ROUND' })),
      ),
    ]);
    const boards = new Map(rows.map(({ symbol, board }) => [symbol, board]));
    return pageOf(
      views,
      query.limit,
      ({ symbol }) => symbol,
      (view) => ({
        ...view,
        board: boardView(view.symbol, 'ROUND', boards.get(view.symbol), state),
      }),
    );
  }

  async instrument(symbol: string) {
    const { state, instrument } = await this.find(symbol);
    const [row] = await ROOMS.find(this.database, [{ symbol }]);
    return instrumentView(instrument, row?.room ?? null, state);
  }

  async rules(symbol: string) {
    const { state } = await this.find(symbol);
    return rulesView(state.rulebook.listing(symbol), state);
  }

  async board(symbol: string, lot: Lot) {
    const { state } = await this.find(symbol);
    const [row] = await BOARDS.find(this.database, [{ symbol, lot }]);
    return boardView(symbol, lot, row?.board, state);
  }

  /** The day's latest trades, oldest first. */
  async tape(symbol: string, limit: number) {
    const { state, today } = await this.find(symbol);
    const trades = await this.database.query<Trade>(
      `SELECT ${TRADES.columns} FROM trades WHERE symbol = $1 AND day = $2 AND side = 'BUY'
       ORDER BY seq DESC LIMIT $3`,
      [symbol, today, limit],
    );
    return { items: trades.reverse().map((trade) => printView(trade, state.rulebook)), next: null };
  }

  /** A candle for each minute of a day that had a round-lot match. */
  async candles(symbol: string, day: Day | undefined) {
    const { state, today } = await this.find(symbol);
    const candles = await this.database.query<Candle>(
      `SELECT at / ${MINUTE} AS minute, max(price) AS high, min(price) AS low, sum(quantity)::bigint AS volume,
         (min(ARRAY[seq, price]))[2] AS open, (max(ARRAY[seq, price]))[2] AS close
       FROM trades WHERE symbol = $1 AND day = $2 AND side = 'BUY' AND board = 'ROUND'
       GROUP BY minute ORDER BY minute`,
      [symbol, day ?? today],
    );
    const quote = (units: number) => state.rulebook.quoted(symbol, units);
    const items = candles.map(({ minute, open, high, low, close, volume }) => ({
      at: formatInstant(minute * MINUTE),
      open: quote(open),
      high: quote(high),
      low: quote(low),
      close: quote(close),
      volume,
    }));
    return { items, next: null };
  }

  private async views(instruments: Instrument[], state: State) {
    const rows = await ROOMS.find(this.database, instruments);
    const rooms = new Map(rows.map(({ symbol, room }) => [symbol, room]));
    return instruments.map((it) => instrumentView(it, rooms.get(it.symbol) ?? null, state));
  }

  private async find(symbol: string) {
    const state = await this.market.read();
    const instrument = state.instruments.get(symbol);
    if (!instrument) throw Problem.notFound(THINGS.symbol, symbol);
    return { state, instrument, today: state.rulebook.calendar.tradingDayAt(state.now).day };
  }
}
