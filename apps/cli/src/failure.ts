import { SetupError } from '#platform/config';

/** A connection that tried several addresses fails with an error that has no message itself. */
export function causeOf(error: unknown): string {
  if (error instanceof AggregateError) return causeOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

export function hasCode(error: unknown, code: string): boolean {
  return typeof error === 'object' && error !== null && 'code' in error && error.code === code;
}

/** One line, whatever went wrong. Only a fault in lenh itself has a stack, shown on request. */
export function reportFailure(error: unknown): void {
  const line = causeOf(error).replace(/\s*\n\s*/g, ' ');
  const isOurs = error instanceof Error && !(error instanceof SetupError);
  const traced = isOurs && process.env.LENH_LOG_LEVEL === 'debug';
  const hint = isOurs && !traced ? ' (LENH_LOG_LEVEL=debug shows the stack)' : '';
  process.stderr.write(`lenh: ${traced ? error.stack : line}${hint}\n`);
}
