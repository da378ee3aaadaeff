import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Room, Trade } from '#broker';
import { Database, Loop, type Sql } from '#platform';
import { Problem, THINGS } from '../../calls/problem.js';
import type { ApiKey } from '../../store/access-tables.js';
import { TRADES } from '../../store/client-tables.js';
import { BOARDS, PROGRESS, ROOMS, type BoardRow } from '../../store/market-tables.js';
import { Context } from '../../writer/context.js';
import { MarketState, type State } from '../../writer/market-state.js';
import { boardView, marketView, printView, roomView } from '../market/market.views.js';
import { formatEvent, type EventStream } from './event-stream.js';
import { OpenStreams } from './open-streams.js';

const LOOK_EVERY_MS = 200;
const TRADES_PER_LOOK = 5000;
/** Market data cannot be resumed, so a reader that is this far behind is dropped at once. */
const MAX_UNSENT_BYTES = 8 * 1024 * 1024;

interface Reader {
  stream: EventStream;
  /** Null for all symbols. */
  symbols: Set<string> | null;
  greeted: boolean;
}

/** `symbol` is null for news that every reader gets. */
interface News {
  symbol: string | null;
  text: string;
}

function boardNews({ symbol, lot, board }: BoardRow, state: State): News {
  return { symbol, text: formatEvent('board', boardView(symbol, lot, board, state)) };
}

function marketNews(state: State): News {
  return { symbol: null, text: formatEvent('market', marketView(state)) };
}

function send({ stream, symbols }: Reader, news: News[]): void {
  const wanted = news.filter(({ symbol }) => symbol === null || !symbols || symbols.has(symbol));
  if (stream.unsentBytes > MAX_UNSENT_BYTES) stream.close();
  else if (wanted.length > 0) stream.write(wanted.map(({ text }) => text).join(''));
}

/** Reads what has changed once for all readers, whichever gateway applied it. */
@Injectable()
export class MarketStreams implements OnApplicationShutdown {
  private readonly readers = new Set<Reader>();
  private readonly loop: Loop;
  /** For each shard, the offset up to which readers have been told; empty while there are none. */
  private offsets = new Map<number, number>();
  private marketKey = '';

  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly streams: OpenStreams,
    { logger }: Context,
  ) {
    const onError = (err: unknown) => logger.debug({ err }, 'market data could not be read');
    this.loop = new Loop(() => this.publish(), onError, LOOK_EVERY_MS);
  }

  async open(caller: ApiKey, symbols: string[] | undefined, reply: FastifyReply): Promise<void> {
    const [{ instruments }, progress] = await Promise.all([
      this.market.read(),
      PROGRESS.all(this.database),
    ]);
    const unknown = symbols?.find((symbol) => !instruments.has(symbol));
    if (unknown) throw Problem.notFound(THINGS.symbol, unknown);
    const stream = this.streams.open('market', caller, reply);
    const reader = { stream, symbols: symbols ? new Set(symbols) : null, greeted: false };
    if (this.readers.size === 0)
      this.offsets = new Map(progress.map(({ shard, reportOffset }) => [shard, reportOffset]));
    this.readers.add(reader);
    stream.onClose(() => this.readers.delete(reader));
    this.loop.wake();
  }

  onApplicationShutdown(): Promise<void> {
    return this.loop.stop();
  }

  private async publish(): Promise<void> {
    if (this.readers.size === 0) return;
    const readers = [...this.readers];
    await this.database.transaction(async (snapshot) => {
      const state = await this.market.readOn(snapshot);
      const key = [
        state.version,
        state.boundary,
        state.boundaryDone,
        state.speed,
        state.speed === 0 && state.now,
      ].join();
      const { news, offsets } = await this.changes(snapshot, state);
      const greeting = readers.some(({ greeted }) => !greeted)
        ? await this.picture(snapshot, state)
        : [];
      const update = key === this.marketKey ? news : [marketNews(state), ...news];
      for (const reader of readers) {
        send(reader, reader.greeted ? update : [...greeting, ...news]);
        reader.greeted = true;
      }
      this.offsets = offsets;
      this.marketKey = key;
    }, 'SNAPSHOT');
  }

  private async picture(sql: Sql, state: State): Promise<News[]> {
    const boards = await BOARDS.all(sql);
    return [marketNews(state), ...boards.map((row) => boardNews(row, state))];
  }

  private async changes(
    sql: Sql,
    state: State,
  ): Promise<{ news: News[]; offsets: Map<number, number> }> {
    const news: News[] = [];
    const offsets = new Map<number, number>();
    for (const { shard, reportOffset } of await PROGRESS.all(sql)) {
      const from = this.offsets.get(shard) ?? reportOffset;
      offsets.set(shard, reportOffset);
      if (from >= reportOffset) continue;
      const trades = await sql.query<Trade>(
        `SELECT ${TRADES.columns} FROM trades WHERE mark >= $1 AND mark < $2 AND side = 'BUY'
         ORDER BY mark LIMIT ${TRADES_PER_LOOK}`,
        [from, reportOffset],
      );
      const until =
        trades.length < TRADES_PER_LOOK
          ? reportOffset
          : (trades.at(-1)?.reportOffset ?? reportOffset) + 1;
      offsets.set(shard, until);
      const range = 'WHERE mark >= $1 AND mark < $2';
      const [boards, rooms] = await Promise.all([
        sql.query<BoardRow>(`SELECT ${BOARDS.columns} FROM boards ${range}`, [from, until]),
        sql.query<Room>(`SELECT ${ROOMS.columns} FROM rooms ${range}`, [from, until]),
      ]);
      for (const trade of trades) {
        news.push({
          symbol: trade.symbol,
          text: formatEvent('trade', printView(trade, state.rulebook)),
        });
      }
      for (const row of boards) news.push(boardNews(row, state));
      for (const { symbol, room } of rooms) {
        news.push({ symbol, text: formatEvent('room', { symbol, foreignRoom: roomView(room) }) });
      }
    }
    return { news, offsets };
  }
}
