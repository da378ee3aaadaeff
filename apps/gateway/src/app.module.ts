import { Module, type DynamicModule } from '@nestjs/common';
import type { Database } from '#platform';
import { DayModule } from './day/day.module.js';
import { DIALECTS, FEATURES, MODULES } from './features.js';
import { HttpModule } from './http/http.module.js';
import { DayEnds } from './reconciliation/day-ends.js';
import { ReconciliationModule } from './reconciliation/reconciliation.module.js';
import type { Context } from './writer/context.js';
import { WriterModule } from './writer/writer.module.js';

/** Puts the features together with the machinery that runs them. */
@Module({})
export class AppModule {
  static on(database: Database, context: Context): DynamicModule {
    const timetables = FEATURES.flatMap(({ timetable }) => timetable ?? []);
    const duties = FEATURES.flatMap(({ duty }) => duty ?? []);
    const stateLoaders = FEATURES.flatMap(({ loadState }) => loadState ?? []);
    const records = FEATURES.flatMap((feature) => feature.records ?? []);
    return {
      module: AppModule,
      imports: [
        WriterModule.on(database, context, { timetables, duties, stateLoaders, records }),
        HttpModule.speaking(DIALECTS),
        DayModule.running([...FEATURES.flatMap(({ steps }) => steps ?? []), DayEnds]),
        ...MODULES,
        ReconciliationModule.running(FEATURES),
      ],
    };
  }
}
