import { Module, type DynamicModule } from '@nestjs/common';
import { OWN_CHECKS } from './checks.js';
import { ReconciliationController } from './reconciliation.controller.js';
import { CHECKS, Reconciliation } from './reconciliation.service.js';
import type { Checks } from './sql.js';

@Module({})
export class ReconciliationModule {
  static running(checks: Checks[]): DynamicModule {
    const all: Checks = Object.fromEntries([OWN_CHECKS, ...checks].flatMap(Object.entries<string>));
    return {
      module: ReconciliationModule,
      global: true,
      controllers: [ReconciliationController],
      providers: [{ provide: CHECKS, useValue: all }, Reconciliation],
      exports: [Reconciliation],
    };
  }
}
