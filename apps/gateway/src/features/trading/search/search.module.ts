import { Module } from '@nestjs/common';
import type { Feature } from '../../feature.js';
import { FilesModule } from '../../reference/files/files.module.js';
import { OrdersModule } from '../orders/orders.module.js';
import { SearchController } from './search.controller.js';

@Module({ imports: [OrdersModule, FilesModule], controllers: [SearchController] })
export class SearchModule {}

export const SEARCH_FEATURE: Feature = { module: SearchModule };
