import { Module } from '@nestjs/common';
import type { Feature } from '../../feature.js';
import { OrdersModule } from '../orders/orders.module.js';
import { AdvertisementsController } from './advertisements.controller.js';
import { PutThroughsController } from './put-throughs.controller.js';
import { PutThroughs } from './put-throughs.service.js';

@Module({
  imports: [OrdersModule],
  controllers: [PutThroughsController, AdvertisementsController],
  providers: [PutThroughs],
  exports: [PutThroughs],
})
export class PutThroughsModule {}

export const PUT_THROUGHS_FEATURE: Feature = { module: PutThroughsModule };
