import { Module } from '@nestjs/common';
import { FilesModule } from '../files/files.module.js';
import { OrdersModule } from '../orders/orders.module.js';
import { ReleasesController } from './releases.controller.js';
import { Releases } from './releases.service.js';
import { SearchController } from './search.controller.js';

@Module({
  imports: [OrdersModule, FilesModule],
  controllers: [ReleasesController, SearchController],
  providers: [Releases],
})
export class StaffModule {}
