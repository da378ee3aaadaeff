import { Module } from '@nestjs/common';
import type { Feature } from '../../feature.js';
import { OrderSearch } from './order-search.js';
import { OrdersController } from './orders.controller.js';
import { Orders } from './orders.service.js';

@Module({
  controllers: [OrdersController],
  providers: [Orders, OrderSearch],
  exports: [Orders, OrderSearch],
})
export class OrdersModule {}

export const ORDERS_FEATURE: Feature = { module: OrdersModule };
