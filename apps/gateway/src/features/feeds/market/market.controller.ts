import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { z } from 'zod';
import { Reads } from '../../../http/operation.js';
import { pageSchema } from '../../../http/paging.js';
import { TheSymbol } from '../../../http/request.js';
import { MarketState } from '../../../writer/market-state.js';
import { MarketData } from './market-data.js';
import {
  boardQuery,
  boardSchema,
  candleQuery,
  candleSchema,
  dailyCandleQuery,
  dailyCandleSchema,
  instrumentQuery,
  instrumentSchema,
  marketSchema,
  printSchema,
  quoteSchema,
  rulesSchema,
  tapeQuery,
  type DailyCandleQuery,
  type InstrumentQuery,
} from './market.schemas.js';
import { marketView } from './market.views.js';

@ApiTags('Market')
@Controller('v1')
export class MarketController {
  constructor(
    private readonly data: MarketData,
    private readonly market: MarketState,
  ) {}

  @Get('market')
  @Reads("The clock, the trading day and each venue's phase", marketSchema)
  async read() {
    return marketView(await this.market.read());
  }

  @Get('market/quotes')
  @Reads('Instruments with their round-lot boards', pageSchema(quoteSchema))
  quotes(@Query({ schema: instrumentQuery }) query: InstrumentQuery) {
    return this.data.quotes(query);
  }

  @Get('instruments')
  @Reads('List instruments, by symbol', pageSchema(instrumentSchema))
  instruments(@Query({ schema: instrumentQuery }) query: InstrumentQuery) {
    return this.data.instruments(query);
  }

  @Get('instruments/:symbol')
  @Reads('An instrument with its limits and foreign room', instrumentSchema)
  instrument(@TheSymbol() symbol: string) {
    return this.data.instrument(symbol);
  }

  @Get('instruments/:symbol/rules')
  @Reads("A symbol's phase, order types, ticks and sizes", rulesSchema)
  rules(@TheSymbol() symbol: string) {
    return this.data.rules(symbol);
  }

  @Get('instruments/:symbol/board')
  @Reads('Three levels a side and, in an auction, the expected match', boardSchema)
  board(
    @TheSymbol() symbol: string,
    @Query({ schema: boardQuery }) query: z.output<typeof boardQuery>,
  ) {
    return this.data.board(symbol, query.lot);
  }

  @Get('instruments/:symbol/trades')
  @Reads("The day's latest trades", pageSchema(printSchema))
  tape(
    @TheSymbol() symbol: string,
    @Query({ schema: tapeQuery }) query: z.output<typeof tapeQuery>,
  ) {
    return this.data.tape(symbol, query.limit);
  }

  @Get('instruments/:symbol/candles')
  @Reads("A day's one-minute candles", pageSchema(candleSchema))
  candles(
    @TheSymbol() symbol: string,
    @Query({ schema: candleQuery }) query: z.output<typeof candleQuery>,
  ) {
    return this.data.candles(symbol, query.date);
  }

  @Get('instruments/:symbol/daily-candles')
  @Reads('A candle for each day, not adjusted for corporate actions', pageSchema(dailyCandleSchema))
  dailyCandles(
    @TheSymbol() symbol: string,
    @Query({ schema: dailyCandleQuery }) query: DailyCandleQuery,
  ) {
    return this.data.dailyCandles(symbol, query);
  }
}
