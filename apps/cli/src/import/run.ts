import type { Query } from '#client';
import { FILE_BOUNDS, LARGE_BOUNDS, withRules } from '#files';
import { SetupError } from '#platform/config';
import { print } from '../output.js';
import { isRefused, waitingFor, type Imported, type Refused, type Watched } from './answers.js';
import { Gateway, openUpload } from './gateway.js';
import { watch } from './progress.js';
import { inFlags, summary } from './summary.js';

const ROUTES = {
  instruments: '/v1/admin/instruments',
  accounts: '/v1/admin/accounts/import',
} as const;
/** Up to this size, a file of accounts is loaded sooner than anyone would want to see its progress. */
const QUICK_BYTES = 1024 * 1024;

type Rules = Omit<Query<'post', '/v1/admin/instruments'>, 'dryRun'>;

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

async function endOf(gateway: Gateway, call: Promise<Watched>): Promise<Watched | Refused> {
  const begun = await gateway.hear(call, 'ended');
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
  const read = (name: string) => gateway.get('/v1/admin/mappings/{name}', { path: { name } });
  const before = mapping ? await gateway.hear(read(mapping), 'name') : {};
  if (isRefused(before)) return complain(before);
  // Tomorrow's file has other things on those rows.
  const body = { ...withRules(before, rules), name, skipRows: undefined };
  const saved = await gateway.hear(gateway.post('/v1/admin/mappings', { body }), 'name');
  if (isRefused(saved)) return complain(saved);
  process.stderr.write(`Saved. Next time, say --mapping ${saved.name}\n`);
}

export async function importFile(kind: 'instruments' | 'accounts', path: string, flags: Flags) {
  const { url, key, json, dryRun, saveMapping: name, ...rules } = flags;
  const gateway = new Gateway({ url, key });
  if (kind !== 'instruments' && (rules.priceUnit ?? rules.venue)) {
    throw new SetupError(`${rules.venue ? '--venue' : '--price-unit'} is only for instruments.`);
  }
  const file = await openUpload(path, kind === 'accounts' ? LARGE_BOUNDS.bytes : FILE_BOUNDS.bytes);
  const request = { query: { dryRun, ...rules } };
  const isLong = kind === 'accounts' && file.size > QUICK_BYTES;
  const answer = isLong
    ? outcomeOf(await endOf(gateway, gateway.upload('/v1/admin/imports', file, request)))
    : await gateway.hear<Imported>(gateway.upload(ROUTES[kind], file, request), 'imported');
  report(answer, { url, json }, (imported) => summary(kind, imported, dryRun ?? false));
  if (name !== undefined && !isRefused(answer)) await saveMapping(gateway, name, rules);
}

function pathOf(id: string): { id: string } {
  if (!/^\d+$/.test(id)) throw new SetupError('Give the number of the import, such as 12.');
  return { id };
}

export async function watchImport(id: string, flags: Flags): Promise<void> {
  const gateway = new Gateway(flags);
  const job = await endOf(gateway, gateway.get('/v1/admin/imports/{id}', { path: pathOf(id) }));
  report(outcomeOf(job), flags, (imported) => summary('accounts', imported, 'preview' in imported));
}

export async function undoImport(id: string, flags: Flags): Promise<void> {
  if (flags.dryRun) throw new SetupError('An undo has no dry run.');
  const gateway = new Gateway(flags);
  const request = { path: pathOf(id), query: { wait: false } };
  const job = await endOf(gateway, gateway.post('/v1/admin/imports/{id}/undo', request));
  const isUndone = isRefused(job) || ['UNDONE', 'REFUSED'].includes(job.status);
  report<Watched>(isUndone ? job : (job.problem ?? job), flags, () => [`Import ${id} is undone.`]);
}
