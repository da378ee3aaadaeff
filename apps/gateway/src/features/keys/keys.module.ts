import { Global, Module } from '@nestjs/common';
import { Authenticator } from '../../http/access.js';
import type { Dialect } from '../../http/dialect.js';
import type { Feature } from '../feature.js';
import { keysController } from './keys.controller.js';
import { Keys } from './keys.service.js';
import { ReadLimitColumn1797724800400 } from './migrations/read-limit-column.js';

export function keysFeature(dialects: Dialect[]): Feature {
  @Global()
  @Module({
    controllers: [keysController(dialects)],
    providers: [Keys, { provide: Authenticator, useExisting: Keys }],
    exports: [Authenticator],
  })
  class KeysModule {}

  return { module: KeysModule, schema: { migrations: [ReadLimitColumn1797724800400] } };
}
