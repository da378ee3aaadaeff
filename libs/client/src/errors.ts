import type { Problem, Violation } from './resources.js';

/** What is known about a call that failed. */
export interface Attempts {
  /** Null for a read. */
  idempotencyKey: string | null;
  /** The write may have been carried out. Send it again with `idempotencyKey` to find out. */
  outcomeUnknown: boolean;
}

/** The server answered, and the answer was no. */
export class LenhError extends Error implements Attempts {
  override readonly name = 'LenhError';
  readonly problem: Problem;
  readonly status: number;
  readonly code: string;
  readonly violations: Violation[];
  readonly idempotencyKey: string | null;
  readonly outcomeUnknown: boolean;

  constructor(problem: Problem, attempts: Attempts) {
    super(problem.detail);
    this.problem = problem;
    this.status = problem.status;
    this.code = problem.code;
    this.violations = problem.violations;
    this.idempotencyKey = attempts.idempotencyKey;
    this.outcomeUnknown = attempts.outcomeUnknown;
  }
}

/** No whole answer came. */
export class ConnectionError extends Error implements Attempts {
  override readonly name = 'ConnectionError';
  readonly idempotencyKey: string | null;
  readonly outcomeUnknown: boolean;

  constructor(cause: unknown, attempts: Attempts) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    super(`No answer came from lenh: ${reason}`, { cause });
    this.idempotencyKey = attempts.idempotencyKey;
    this.outcomeUnknown = attempts.outcomeUnknown;
  }
}

/** A proxy in front of lenh answers in its own form, which gets the code `HTTP_ERROR`. */
export async function problemOf(response: Response): Promise<Problem> {
  const { status, statusText: title } = response;
  const text = await response.text();
  if (response.headers.get('content-type')?.startsWith('application/problem+json')) {
    const problem = JSON.parse(text) as Problem;
    if (Array.isArray(problem.violations)) return problem;
  }
  const detail = `The server answered ${status} ${title}`.trim();
  return { title, status, code: 'HTTP_ERROR', detail, violations: [] };
}
