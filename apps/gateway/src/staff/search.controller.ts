import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { MarketState } from '../core/market-state.js';
import * as field from '../http/fields.js';
import { Reads } from '../http/operation.js';
import { pageSchema } from '../http/paging.js';
import { OrderSearch } from '../orders/order-search.js';
import { orderFilters, orderSchema, tradeFilters, tradeSchema } from '../orders/order.schemas.js';

const account = field.accountNumber.optional();
const orderSearch = z.strictObject({ ...orderFilters, account, id: field.id.optional() });
const tradeSearch = z.strictObject({ ...tradeFilters, account });

@ApiTags('Staff')
@Controller('v1/staff')
export class SearchController {
  constructor(
    private readonly search: OrderSearch,
    private readonly market: MarketState,
  ) {}

  @Get('orders')
  @Reads("Search a day's orders across accounts", pageSchema(orderSchema))
  orders(@Query({ schema: orderSearch }) query: z.output<typeof orderSearch>) {
    return this.search.orders({ account: query.account, street: false }, 'order', query);
  }

  @Get('put-throughs')
  @Reads("Search a day's put-throughs across accounts", pageSchema(orderSchema))
  putThroughs(@Query({ schema: orderSearch }) query: z.output<typeof orderSearch>) {
    return this.search.orders({ account: query.account, street: false }, 'put-through', query);
  }

  @Get('trades')
  @Reads("Search a day's trades across accounts", pageSchema(tradeSchema))
  async trades(@Query({ schema: tradeSearch }) query: z.output<typeof tradeSearch>) {
    const { rulebook, now } = await this.market.read();
    const date = query.date ?? rulebook.calendar.tradingDayAt(now).day;
    return this.search.trades({ account: query.account, street: false }, { ...query, date });
  }
}
