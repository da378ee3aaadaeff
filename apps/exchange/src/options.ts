import type { Database, Logger, ServiceConfig } from '#platform';

export const OPTIONS = Symbol('ExchangeOptions');

export interface ExchangeOptions {
  config: ServiceConfig;
  /** The caller opens and closes it; several shards may share it. */
  database: Database;
  logger: Logger;
  shard: number;
}
