import { Module, type DynamicModule } from '@nestjs/common';
import { Database } from '#platform';
import { AGENDA, type Agenda } from './agenda.js';
import { Batcher } from './batcher.js';
import { Committer } from './committer.js';
import { Context } from './context.js';
import { ExchangeLink } from './exchange-link.js';
import { Flusher } from './flusher.js';
import { Lanes, lanesProvider } from './lane.js';
import { LinkMonitor } from './link-monitor.js';
import { MarketState } from './market-state.js';
import { Metrics } from './metrics.js';
import { Sweeper } from './sweeper.js';
import { Writes } from './writes.js';

const SERVICES = [
  MarketState,
  ExchangeLink,
  LinkMonitor,
  Committer,
  Batcher,
  Writes,
  Flusher,
  Sweeper,
  Metrics,
];

/** The machinery that every feature writes through. */
@Module({})
export class WriterModule {
  static on(database: Database, context: Context, agenda: Agenda): DynamicModule {
    return {
      module: WriterModule,
      global: true,
      providers: [
        { provide: Database, useValue: database },
        { provide: Context, useValue: context },
        { provide: AGENDA, useValue: agenda },
        lanesProvider,
        ...SERVICES,
      ],
      exports: [Database, Context, Lanes, ...SERVICES],
    };
  }
}
