import type { Language } from '#broker';

import type { ApiKey } from '../store/access-tables.js';

/** An authenticated write request, as idempotency, rates and the audit trail see it. */
export interface Call {
  caller: ApiKey;
  /** The method and the path, with its query. */
  action: string;
  account: string | null;
  /** The checked body. */
  body: unknown;
  idempotencyKey: string | null;
  language: Language;
  /** When it arrived, by `performance.now()`. */
  receivedAt: number;
}

export interface Answer {
  status: number;
  body: object;
  /** The body as JSON, if it has been serialised already. */
  text?: string;
  /** The code of a refusal. */
  code?: string;
  /** The orders that the audit trail files it under. */
  orders?: readonly number[];
  /** What a repeat gets in place of a body that holds a secret. */
  repeatBody?: object;
}
