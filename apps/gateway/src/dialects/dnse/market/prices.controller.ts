import { Controller, Get, Query } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { TheSymbol } from '../../../http/request.js';
import {
  boardQuery,
  candlesQuery,
  rangeQuery,
  type BoardQuery,
  type CandlesQuery,
  type RangeQuery,
} from './market.schemas.js';
import { DnsePrices } from './prices.js';

@ApiExcludeController()
@Controller('price')
export class DnsePricesController {
  constructor(private readonly prices: DnsePrices) {}

  @Get('ohlc')
  candles(@Query({ schema: candlesQuery }) query: CandlesQuery) {
    return this.prices.candles(query);
  }

  @Get(':symbol/trades')
  trades(@TheSymbol() symbol: string, @Query({ schema: rangeQuery }) query: RangeQuery) {
    return this.prices.trades(symbol, query);
  }

  @Get(':symbol/trades/latest')
  latestTrades(@TheSymbol() symbol: string, @Query({ schema: boardQuery }) query: BoardQuery) {
    return this.prices.latestTrades(symbol, query.boardId);
  }

  @Get([':symbol/quotes', ':symbol/quotes/latest'])
  quotes(@TheSymbol() symbol: string, @Query({ schema: rangeQuery }) query: RangeQuery) {
    return this.prices.quotes(symbol, query);
  }

  @Get(':symbol/close')
  close(@TheSymbol() symbol: string, @Query({ schema: boardQuery }) query: BoardQuery) {
    return this.prices.close(symbol, query.boardId);
  }

  @Get(':symbol/foreign-trading')
  foreignTrading(@TheSymbol() symbol: string, @Query({ schema: rangeQuery }) query: RangeQuery) {
    return this.prices.foreignTrading(symbol, query);
  }
}
