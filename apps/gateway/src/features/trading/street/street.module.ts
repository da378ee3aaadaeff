import { Module } from '@nestjs/common';
import type { Feature } from '../../feature.js';
import { OrdersModule } from '../orders/orders.module.js';
import { PutThroughsModule } from '../put-throughs/put-throughs.module.js';
import { StreetController } from './street.controller.js';

@Module({ imports: [OrdersModule, PutThroughsModule], controllers: [StreetController] })
export class StreetModule {}

export const STREET_FEATURE: Feature = { module: StreetModule };
