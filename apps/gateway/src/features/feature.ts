import { Module, type ModuleMetadata, type Type } from '@nestjs/common';
import type { FastifyInstance } from 'fastify';
import type { Schema } from '#platform';
import type { BoundaryStep } from '../day/step.js';
import type { Dialect } from '../http/dialect.js';
import type { Reconciled } from '../reconciliation/reconciliation.module.js';
import type { FeatureRecords } from '../store/feature-records.js';
import type { Timetable } from '../writer/agenda.js';
import type { DutyAt, StateLoader } from '../writer/duty.js';

/** Something that puts routes or hooks of its own on the HTTP server. */
export interface Mount {
  install(fastify: FastifyInstance): void | Promise<void>;
}

/** All that a feature brings to the gateway, beside its routes. It provides the classes that it names. */
export interface Feature extends Reconciled, ModuleMetadata {
  /** Its tables, and the migrations that make them. */
  schema?: Partial<Schema>;
  /** What it loads and saves with every batch. */
  records?: FeatureRecords;
  /** What it keeps in the market state. */
  loadState?: StateLoader;
  /** Its work on each account at a boundary. */
  duty?: DutyAt;
  /** Its other work at a boundary. */
  steps?: Type<BoundaryStep>[];
  /** For work at times other than the markets' own bells. */
  timetable?: Timetable;
  mounts?: Type<Mount>[];
  dialect?: Dialect;
}

const DECLARED = new Map<object, Feature>();

export function FeatureModule(feature: Feature): ClassDecorator {
  const { imports = [], controllers = [], providers = [], exports = [] } = feature;
  return (module) => {
    DECLARED.set(module, feature);
    Module({ imports, controllers, providers, exports })(module);
  };
}

export function featuresOf(modules: Type[]): Feature[] {
  return modules.flatMap((module) => DECLARED.get(module) ?? []);
}
