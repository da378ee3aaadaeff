import { setTimeout as delay } from 'node:timers/promises';
import { SetupError } from '#platform/config';
import type { Watched } from './answers.js';
import type { Gateway } from './gateway.js';

const FIRST_LOOK_MS = 50;
const LONGEST_LOOK_MS = 1000;
/** Long enough for a gateway to restart. The import goes on without this command. */
const MAX_FAILED_LOOKS = 60;

const DOING: Record<string, string> = {
  READING: 'reading the file',
  CHECKING: 'checking accounts',
  OPENING: 'opening accounts',
  CHECKING_UNDO: 'looking for accounts in use',
  WITHDRAWING: 'taking accounts out of use',
  RESTORING: 'putting accounts back',
  UNDOING: 'reversing balances',
};

/** A terminal has one line that is rewritten. A log gets a line for each tenth. */
function lineOf({ id, status, percent }: Watched): string {
  const { isTTY } = process.stderr;
  const shown = isTTY ? percent : percent - (percent % 10);
  const line = `Import ${id}: ${DOING[status] ?? status}, ${shown}%`;
  return isTTY ? `\r\x1b[K${line}` : `${line}\n`;
}

/** Shows an import's progress until it ends. */
export async function watch(gateway: Gateway, begun: Watched): Promise<Watched> {
  let job = begun;
  let shown = '';
  let failures = 0;
  for (let pause = FIRST_LOOK_MS; !job.ended; pause = Math.min(2 * pause, LONGEST_LOOK_MS)) {
    const line = lineOf(job);
    if (line !== shown) process.stderr.write((shown = line));
    await delay(pause);
    const seen = await gateway
      .get('/v1/admin/imports/{id}', { path: { id: job.id } })
      .catch(() => null);
    if (seen) [job, failures] = [seen, 0];
    else if (++failures >= MAX_FAILED_LOOKS) {
      throw new SetupError(
        `Lost sight of import ${job.id}. See it with: lenh import watch ${job.id}`,
      );
    }
  }
  if (process.stderr.isTTY && shown) process.stderr.write('\r\x1b[K');
  return job;
}
