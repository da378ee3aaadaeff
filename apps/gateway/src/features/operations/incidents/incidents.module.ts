import { Module } from '@nestjs/common';
import type { Feature } from '../../feature.js';
import { IncidentsController } from './incidents.controller.js';
import { Incidents } from './incidents.service.js';

@Module({ controllers: [IncidentsController], providers: [Incidents] })
export class IncidentsModule {}

export const INCIDENTS_FEATURE: Feature = { module: IncidentsModule };
