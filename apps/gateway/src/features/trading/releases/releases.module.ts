import { Module } from '@nestjs/common';
import type { Feature } from '../../feature.js';
import { leftoversAt } from './release-leftovers.js';
import { ReleasesController } from './releases.controller.js';
import { Releases } from './releases.service.js';

@Module({ controllers: [ReleasesController], providers: [Releases] })
export class ReleasesModule {}

export const RELEASES_FEATURE: Feature = { module: ReleasesModule, duty: leftoversAt };
