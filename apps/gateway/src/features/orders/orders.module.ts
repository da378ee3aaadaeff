import { Module } from '@nestjs/common';
import type { Feature } from '../feature.js';
import { OrderSearch } from './order-search.js';
import { OrdersController } from './orders.controller.js';
import { Orders } from './orders.service.js';
import { SendWaiting } from './send-waiting.js';

@Module({
  controllers: [OrdersController],
  providers: [Orders, OrderSearch, SendWaiting],
  exports: [Orders, OrderSearch],
})
export class OrdersModule {}

export const ORDERS_FEATURE: Feature = { module: OrdersModule, steps: [SendWaiting] };
