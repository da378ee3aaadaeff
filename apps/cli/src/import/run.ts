import { FILE_BOUNDS, LARGE_BOUNDS, withRules, type Mapping } from '#files';
import { SetupError } from '#platform/config';
import { print } from '../output.js';
import { isRefused, waitingFor, type Imported, type Refused, type Watched } from './answers.js';
import { Gateway, openUpload } from './gateway.js';
import { watch } from './progress.js';
import { inFlags, summary } from './summary.js';

/** Up to here, a file of accounts is loaded sooner than anyone would want to see its progress. */
const QUICK_BYTES = 1024 * 1024;

interface Rules extends Mapping {
  mapping?: string;
  priceUnit?: string;
  venue?: string;
}

export interface Flags extends Rules {
  dryRun?: true;
  saveMapping?: string;
  url: string;
  key?: string;
  json?: true;
}

/** A file's own text comes back in messages, and must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

function complain({ violations }: Refused): void {
  const lines = violations.map(({ detail }) => inFlags(detail));
  const lacksAdvice = violations.some(({ row, detail }) => row && !/[Ss]ay /.test(detail));
  if (lacksAdvice) {
    lines.push(
      '--value "FIELD:WRITTEN=MEANT" reads a cell as another, and --skip-rows leaves rows out.',
    );
  }
  for (const line of lines) process.stderr.write(`lenh: ${printable(line)}\n`);
  process.exitCode = 1;
}

function report<Answer extends object>(
  answer: Answer | Refused,
  { json }: Flags,
  lines: (answer: Answer) => string[],
): void {
  if (json) print(JSON.stringify(answer));
  if (isRefused(answer)) complain(answer);
  else if (!json) print(...lines(answer).map(printable));
}

async function endOf(gateway: Gateway, begun: Watched | Refused): Promise<Watched | Refused> {
  return isRefused(begun) ? begun : watch(gateway, begun);
}

function outcomeOf(job: Watched | Refused): Imported | Refused {
  if (isRefused(job)) return job;
  if (job.status === 'AWAITING_APPROVAL' && job.approval) return waitingFor(job.approval);
  return (
    job.result ?? job.problem ?? { violations: [{ detail: `Import ${job.id} has been undone.` }] }
  );
}

async function saveMapping(gateway: Gateway, name: string, { mapping, ...rules }: Rules) {
  type Saved = Rules & { name: string };
  const path = `mappings/${encodeURIComponent(mapping ?? '')}`;
  const before = mapping ? await gateway.ask<Saved>(`GET ${path}`, 'name') : {};
  if (isRefused(before)) return complain(before);
  // Tomorrow's file has other things on those rows.
  const json = { ...withRules(before, rules), name, skipRows: undefined };
  const saved = await gateway.ask<Saved>('POST mappings', 'name', { json });
  if (isRefused(saved)) return complain(saved);
  process.stderr.write(`Saved. Next time, say --mapping ${saved.name}\n`);
}

export async function importFile(kind: string, route: string, path: string, flags: Flags) {
  const { url, key, json, dryRun, saveMapping: name, ...rules } = flags;
  const gateway = new Gateway({ url, key });
  if (kind !== 'instruments' && (rules.priceUnit ?? rules.venue)) {
    throw new SetupError(`${rules.venue ? '--venue' : '--price-unit'} is only for instruments.`);
  }
  const file = await openUpload(path, kind === 'accounts' ? LARGE_BOUNDS.bytes : FILE_BOUNDS.bytes);
  const request = { query: { dryRun, ...rules }, file };
  const isLong = kind === 'accounts' && (file.size ?? Infinity) > QUICK_BYTES;
  const answer = isLong
    ? outcomeOf(await endOf(gateway, await gateway.ask<Watched>('POST imports', 'ended', request)))
    : await gateway.ask<Imported>(`POST ${route}`, 'imported', request);
  report(answer, { url, json }, (imported) => summary(kind, imported, dryRun ?? false));
  if (name !== undefined && !isRefused(answer)) await saveMapping(gateway, name, rules);
}

function pathOf(id: string): string {
  if (!/^\d+$/.test(id)) throw new SetupError('Give the number of the import, such as 12.');
  return `imports/${id}`;
}

export async function watchImport(id: string, flags: Flags): Promise<void> {
  const gateway = new Gateway(flags);
  const job = await endOf(gateway, await gateway.ask<Watched>(`GET ${pathOf(id)}`, 'ended'));
  report(outcomeOf(job), flags, (imported) => summary('accounts', imported, 'preview' in imported));
}

export async function undoImport(id: string, flags: Flags): Promise<void> {
  if (flags.dryRun) throw new SetupError('An undo has no dry run.');
  const gateway = new Gateway(flags);
  const request = { query: { wait: false } };
  const job = await endOf(
    gateway,
    await gateway.ask<Watched>(`POST ${pathOf(id)}/undo`, 'ended', request),
  );
  const isUndone = isRefused(job) || ['UNDONE', 'REFUSED'].includes(job.status);
  report<Watched>(isUndone ? job : (job.problem ?? job), flags, () => [`Import ${id} is undone.`]);
}
