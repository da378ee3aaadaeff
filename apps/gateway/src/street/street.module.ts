import { Module } from '@nestjs/common';
import { OrdersModule } from '../orders/orders.module.js';
import { PutThroughsModule } from '../put-throughs/put-throughs.module.js';
import { StreetController } from './street.controller.js';

@Module({ imports: [OrdersModule, PutThroughsModule], controllers: [StreetController] })
export class StreetModule {}
