import type { Logger, ServiceConfig } from '#platform';

export interface DemoKeys {
  client: string;
  staff: string;
  ops: string;
  accounts: string[];
}

/** The keys are given only to whoever has the token. */
export interface DemoAccess {
  keys: DemoKeys;
  token: string;
}

/** The broker's own sign-in, whose JWTs are taken beside lenh's keys. */
export interface SignInSettings {
  keySetUrl: string;
  issuer: string;
  audience: string;
}

/** What the gateway was started with. */
export class Context {
  constructor(
    readonly config: ServiceConfig,
    readonly logger: Logger,
    readonly demo: DemoAccess | null,
    readonly secretKeys: readonly string[],
    readonly signIn: SignInSettings | null,
  ) {}
}
