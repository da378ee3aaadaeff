import type { Logger, ServiceConfig } from '#platform';

export interface DemoKeys {
  client: string;
  staff: string;
  ops: string;
  accounts: string[];
}

/** What the gateway was started with. */
export class Context {
  constructor(
    readonly config: ServiceConfig,
    readonly logger: Logger,
    readonly demo: () => DemoKeys | null,
    readonly secretKeys: readonly string[],
  ) {}
}
