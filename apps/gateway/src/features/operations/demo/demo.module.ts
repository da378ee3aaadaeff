import { Module } from '@nestjs/common';
import type { Feature } from '../../feature.js';
import { DemoController } from './demo.controller.js';

@Module({ controllers: [DemoController] })
export class DemoModule {}

export const DEMO_FEATURE: Feature = { module: DemoModule };
