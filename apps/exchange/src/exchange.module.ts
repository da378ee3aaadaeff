import { Module, type DynamicModule } from '@nestjs/common';
import { Journal } from './journal.js';
import { Leases } from './leases.js';
import { OPTIONS, type ExchangeOptions } from './options.js';
import { ShardController } from './shard.controller.js';
import { Snapshots } from './snapshots.js';
import { Supervisor } from './supervisor.js';

@Module({ controllers: [ShardController], providers: [Leases, Journal, Snapshots, Supervisor] })
export class ExchangeModule {
  static forShard(options: ExchangeOptions): DynamicModule {
    const logger = options.logger.child({ shard: options.shard });
    return {
      module: ExchangeModule,
      providers: [{ provide: OPTIONS, useFactory: () => ({ ...options, logger }) }],
    };
  }
}
