import { Module, type DynamicModule } from '@nestjs/common';
import type { Audits } from './audit.js';
import { OWN_CHECKS, OWN_TALLIES } from './checks.js';
import { CleanPoint } from './clean-point.js';
import { DayEnds } from './day-ends.js';
import { auditHolds } from './holds.js';
import { ReconciliationController } from './reconciliation.controller.js';
import { AUDITS, CHECKS, Reconciliation } from './reconciliation.service.js';
import type { Checks, Tally } from './sql.js';

/** What a feature brings to reconciliation. */
export interface Reconciled {
  checks?: Checks;
  /** The sums over all of history that its checks need. */
  tallies?: Tally[];
  audits?: Audits;
}

const OWN_AUDITS: Audits = { HOLDS_AGAINST_RULES: auditHolds };

@Module({})
export class ReconciliationModule {
  static running(features: readonly Reconciled[]): DynamicModule {
    const checks = features.reduce((all, it) => ({ ...all, ...it.checks }), OWN_CHECKS);
    const audits = features.reduce((all, it) => ({ ...all, ...it.audits }), OWN_AUDITS);
    const tallies = features.flatMap((it) => it.tallies ?? []);
    return {
      module: ReconciliationModule,
      global: true,
      controllers: [ReconciliationController],
      providers: [
        { provide: CHECKS, useValue: checks },
        { provide: AUDITS, useValue: audits },
        { provide: CleanPoint, useValue: new CleanPoint([...OWN_TALLIES, ...tallies]) },
        DayEnds,
        Reconciliation,
      ],
      exports: [Reconciliation],
    };
  }
}
