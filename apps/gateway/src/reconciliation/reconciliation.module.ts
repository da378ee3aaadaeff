import { Module, type DynamicModule } from '@nestjs/common';
import { OWN_CHECKS, OWN_TALLIES } from './checks.js';
import { CleanPoint } from './clean-point.js';
import { DayEnds } from './day-ends.js';
import { ReconciliationController } from './reconciliation.controller.js';
import { CHECKS, Reconciliation } from './reconciliation.service.js';
import type { Checks, Tally } from './sql.js';

@Module({})
export class ReconciliationModule {
  static running(checks: Checks[], tallies: Tally[]): DynamicModule {
    const all: Checks = Object.fromEntries([OWN_CHECKS, ...checks].flatMap(Object.entries<string>));
    return {
      module: ReconciliationModule,
      global: true,
      controllers: [ReconciliationController],
      providers: [
        { provide: CHECKS, useValue: all },
        { provide: CleanPoint, useValue: new CleanPoint([...OWN_TALLIES, ...tallies]) },
        DayEnds,
        Reconciliation,
      ],
      exports: [Reconciliation],
    };
  }
}
