import { LenhError, type CallOptions, type Schemas } from '#client';
import { api } from '../api/session.js';
import type { Reading } from './import-preview.js';
import type { Content, Rules } from './import-rules.js';

export type Job = Schemas['Import'];

export interface Sending {
  file: Blob;
  content: Content;
  rules: Rules;
  dryRun: boolean;
  onProgress: (job: Job) => void;
}

const FIRST_LOOK_MS = 100;
const LONGEST_LOOK_MS = 1000;
const UPLOAD_MS = 120_000;

async function watch(begun: Job, { onProgress }: Sending, { signal }: CallOptions): Promise<Job> {
  let job = begun;
  for (let pause = FIRST_LOOK_MS; !job.ended; pause = Math.min(2 * pause, LONGEST_LOOK_MS)) {
    onProgress(job);
    await new Promise((resolve) => setTimeout(resolve, pause));
    job = await api().get('/v1/admin/imports/{id}', { path: { id: job.id }, signal });
  }
  return job;
}

/** Null if the import waits for a second person. */
async function sendAccounts(sending: Sending, options: CallOptions): Promise<Reading | null> {
  const { file, dryRun, rules } = sending;
  const query = { ...rules, priceUnit: undefined, venue: undefined, dryRun };
  const begun = await api().upload('/v1/admin/imports', file, { query, ...options });
  // A trial that nobody waits for any more would only slow the next.
  const stop = () => api().post('/v1/admin/imports/{id}/undo', { path: { id: begun.id } });
  const onAbort = () => void stop().catch(() => undefined);
  if (dryRun) options.signal?.addEventListener('abort', onAbort);
  const { id, status, result, problem } = await watch(begun, sending, options);
  options.signal?.removeEventListener('abort', onAbort);
  if (result) return result;
  if (status === 'AWAITING_APPROVAL') return null;
  if (!problem) throw new Error(`Import ${id}: UNDONE`);
  throw new LenhError(problem, { idempotencyKey: null, outcomeUnknown: false });
}

export function sendFile(sending: Sending, given: CallOptions): Promise<Reading | null> {
  const { file, content, rules, dryRun } = sending;
  const options = { ...given, timeoutMs: UPLOAD_MS };
  if (content === 'accounts') return sendAccounts(sending, options);
  return api().upload('/v1/admin/instruments', file, { query: { ...rules, dryRun }, ...options });
}
