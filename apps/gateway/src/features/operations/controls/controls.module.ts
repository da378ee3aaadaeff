import { Module } from '@nestjs/common';
import type { Feature } from '../../feature.js';
import { ControlsController } from './controls.controller.js';
import { Controls } from './controls.service.js';

@Module({ controllers: [ControlsController], providers: [Controls] })
export class ControlsModule {}

export const CONTROLS_FEATURE: Feature = { module: ControlsModule, steps: [Controls] };
