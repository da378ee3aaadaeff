import { Module } from '@nestjs/common';
import type { Feature } from '../../feature.js';
import { FilesModule } from '../../reference/files/files.module.js';
import { ReportsController } from './reports.controller.js';
import { Reports } from './reports.service.js';

@Module({ imports: [FilesModule], controllers: [ReportsController], providers: [Reports] })
export class ReportsModule {}

export const REPORTS_FEATURE: Feature = { module: ReportsModule };
