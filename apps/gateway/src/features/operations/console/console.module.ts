import { Module } from '@nestjs/common';
import type { Feature } from '../../feature.js';
import { ConsolePages } from './console-pages.js';

@Module({ providers: [ConsolePages] })
export class ConsoleModule {}

export const CONSOLE_FEATURE: Feature = { module: ConsoleModule, mounts: [ConsolePages] };
