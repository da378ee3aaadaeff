import { Module } from '@nestjs/common';
import type { Feature } from '../feature.js';
import { FUTURES_CHECKS, FUTURES_TALLIES } from './checks.js';
import { Clearing, CLEARING_TIMETABLE, clearingAt } from './clearing.js';
import { FuturesController } from './futures.controller.js';
import { Futures } from './futures.service.js';

@Module({ controllers: [FuturesController], providers: [Futures, Clearing] })
export class FuturesModule {}

export const FUTURES_FEATURE: Feature = {
  module: FuturesModule,
  duty: clearingAt,
  steps: [Clearing],
  timetable: CLEARING_TIMETABLE,
  checks: FUTURES_CHECKS,
  tallies: FUTURES_TALLIES,
};
