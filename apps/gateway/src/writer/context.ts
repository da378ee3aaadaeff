import type { Logger, ServiceConfig } from '#platform';

export interface DemoKeys {
  client: string;
  staff: string;
  ops: string;
  accounts: string[];
}

export const DEMO_SCENES = [
  'pca-lock',
  'put-through',
  'releases',
  'margin-call',
  'ex-date',
] as const;
export type DemoScene = (typeof DEMO_SCENES)[number];

/** A scene gives the account and symbol that show it, or the reason why it could not be set. */
export type SceneOutcome =
  { account: string; symbol: string } | { refused: { en: string; vi: string } };

export interface PastDay {
  date: string;
  open: number;
  high: number;
  low: number;
  close: number;
  volume: number;
}

/** The keys are given only to whoever has the token. */
export interface DemoAccess {
  keys: DemoKeys;
  token: string;
  /** Made-up candles for the weeks before the demo began, oldest first. */
  pastOf: (symbol: string) => PastDay[];
  play: (scene: DemoScene, language: string) => Promise<SceneOutcome>;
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
