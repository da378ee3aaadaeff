import { open } from 'node:fs/promises';
import { Argument, Option, type Command } from 'commander';
import type { Difference } from '#broker';
import type { Reading } from '#files';
import { SetupError } from '#platform/config';
import { causeOf, hasCode } from '../failure.js';
import { print } from '../output.js';
import { KEY } from '../values.js';

const ROUTES = { instruments: 'v1/admin/instruments', accounts: 'v1/admin/accounts/import' };
const TIMEOUT_MS = 240_000;
const LISTED = 20;
const LISTED_CHANGES = 100;

type Kind = keyof typeof ROUTES;

interface Skip {
  row: number;
  symbol?: string;
  reason: string;
  fields?: string[];
}

interface Flags {
  dryRun?: true;
  priceUnit?: string;
  sheet?: string;
  url: string;
  key?: string;
  json?: true;
}

interface Imported extends Partial<Omit<Reading, 'skipped'>> {
  imported: number;
  skipped?: Skip[];
  changed?: number;
  changes?: Difference[];
  totals?: { cash: number; positions: number; shares: number };
  notes?: { note: string; count: number; rows: number[] }[];
}

interface Refused {
  violations: { detail: string }[];
}

/** A file's own text comes back in messages, and must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

function addressOf(kind: Kind, { url, dryRun, priceUnit, sheet }: Flags): URL {
  const base = /^https?:\/\//i.test(url) && URL.canParse(url) ? new URL(url) : null;
  if (!base || base.username || base.password) {
    throw new SetupError('--url must be an address such as http://127.0.0.1:3000.');
  }
  if (priceUnit && kind !== 'instruments') {
    throw new SetupError('--price-unit is only for instruments.');
  }
  const address = new URL(`${base.pathname.replace(/\/$/, '')}/${ROUTES[kind]}`, base);
  for (const [name, value] of Object.entries({ dryRun, priceUnit, sheet })) {
    if (value !== undefined) address.searchParams.set(name, String(value));
  }
  return address;
}

async function readUpload(path: string): Promise<Buffer> {
  const { FILE_BOUNDS } = await import('#files');
  const chunks: Buffer[] = [];
  try {
    // One byte past the bound shows a file to be too large, even where it is a pipe.
    const stream = (await open(path)).createReadStream({ end: FILE_BOUNDS.bytes });
    for await (const chunk of stream) chunks.push(chunk as Buffer);
  } catch (error) {
    const cause = hasCode(error, 'ENOENT') ? 'there is no such file' : causeOf(error);
    throw new SetupError(`Cannot read ${path}: ${cause}.`);
  }
  const bytes = Buffer.concat(chunks);
  if (bytes.length <= FILE_BOUNDS.bytes) return bytes;
  throw new SetupError(`${path} is larger than ${FILE_BOUNDS.bytes} bytes.`);
}

async function send(address: URL, key: string, body: Buffer): Promise<Imported | Refused> {
  let response: Response;
  try {
    response = await fetch(address, {
      method: 'POST',
      headers: { authorization: `Bearer ${key}`, 'content-type': 'application/octet-stream' },
      body,
      redirect: 'manual',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
  } catch (error) {
    const cause = (error as Error).cause ?? error;
    const advice = hasCode(cause, 'ECONNREFUSED')
      ? 'Is lenh running there? --url names another gateway'
      : 'The file may have been loaded; loading it again doubles nothing';
    throw new SetupError(`No answer from ${address.origin} (${causeOf(cause)}). ${advice}.`);
  }
  if (response.status === 401) throw new SetupError(`${address.origin} does not know this key.`);
  const answer: unknown = await response.json().catch(() => null);
  const expected = response.ok ? 'imported' : 'violations';
  if (typeof answer === 'object' && answer !== null && expected in answer) {
    return answer as Imported | Refused;
  }
  throw new SetupError(`${address.origin} answered ${response.status}, and not as lenh does.`);
}

function some(items: (string | number)[], count = items.length): string {
  const shown = items.slice(0, LISTED);
  const rest = count > shown.length ? ` and ${count - shown.length} more` : '';
  return shown.join(', ') + rest;
}

function skipName({ row, symbol = `row ${row}`, fields }: Skip): string {
  return fields ? `${symbol} (${fields.join(', ')})` : symbol;
}

function changeLines({ changed, changes = [] }: Imported): string[] {
  if (changed === undefined) return [];
  const shown = changes.slice(0, LISTED_CHANGES).map(({ symbol, field, from, to, effective }) => {
    const when = effective ? `, from ${effective}` : '';
    return `  ${symbol} ${field}: ${from ?? 'none'} -> ${to ?? 'none'}${when}`;
  });
  const rest = changed > shown.length ? [`  and ${changed - shown.length} more; see --json`] : [];
  return [`Changes: ${changed || 'none'}`, ...shown, ...rest];
}

function summary(kind: Kind, answer: Imported, { dryRun }: Flags): string[] {
  const { imported, skipped = [], columns = {}, ignoredColumns = [], notes = [], totals } = answer;
  const counts = `${imported} ${kind}, skipped ${skipped.length} rows`;
  const lines = [dryRun ? `Dry run, nothing changed: read ${counts}.` : `Imported ${counts}.`];
  if (totals) {
    const [cash, shares] = [totals.cash, totals.shares].map((sum) => sum.toLocaleString('en-US'));
    lines.push(`Opening balances: ${cash} dong, ${shares} shares in ${totals.positions} positions`);
  }
  for (const [field, used] of Object.entries(columns)) {
    lines.push(`  ${field}: column ${used?.column} (${used?.header})`);
  }
  const ignored = ignoredColumns.map(({ header }) => header);
  if (ignored.length > 0) lines.push(`Columns not used: ${some(ignored)}`);
  for (const reason of new Set(skipped.map((row) => row.reason))) {
    const rows = skipped.filter((row) => row.reason === reason);
    lines.push(`Skipped, ${reason}: ${some(rows.map(skipName))}`);
  }
  for (const { note, rows, count } of notes) lines.push(`${note}: rows ${some(rows, count)}`);
  return [...lines, ...changeLines(answer)];
}

async function run(kind: Kind, path: string, flags: Flags): Promise<void> {
  const address = addressOf(kind, flags);
  if (!flags.key) throw new SetupError('Give an ops key in LENH_OPS_KEY, or with --key.');
  if (!KEY.read(flags.key)) throw new SetupError(`The key must be ${KEY.expected}.`);
  const answer = await send(address, flags.key, await readUpload(path));
  if (flags.json) print(JSON.stringify(answer));
  if ('imported' in answer) {
    if (!flags.json) print(...summary(kind, answer, flags).map(printable));
    return;
  }
  for (const { detail } of answer.violations) {
    const inFlags = detail.replace(/priceUnit=/g, '--price-unit ');
    process.stderr.write(`lenh: ${printable(inFlags)}\n`);
  }
  process.exitCode = 1;
}

/** A client of the gateway's import routes, so that every load is checked and audited alike. */
export function addImportCommand(program: Command): void {
  const url = new Option('--url <address>', 'the gateway').env('LENH_URL');
  const key = new Option('--key <key>', 'an ops key; other users can see a flag, not a variable');
  program
    .command('import')
    .description('load instruments, or accounts with opening balances, into a running lenh')
    .addArgument(new Argument('<what>').choices(Object.keys(ROUTES)))
    .argument('<file>', 'a CSV or xlsx file')
    .option('--dry-run', 'check everything and change nothing')
    .option('--price-unit <dong|thousand>', "the unit of the file's prices")
    .option('--sheet <name>', 'the sheet to read, where several hold such a table')
    .addOption(url.default('http://127.0.0.1:3000'))
    .addOption(key.env('LENH_OPS_KEY'))
    .option('--json', "print the gateway's whole answer")
    .action(run);
}
