// DATABASE_URL=AN_EMPTY_DATABASE node test/upgrade/record/main.js BUILT_CHECKOUT VERSION
// Records in test/upgrade/releases/VERSION what a release stored and promised. It needs pg_dump.
// A part that is there already stays as it is.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { recordBooks, recordTrading } from './databases.js';
import { recordJournals } from './journals.js';
import { statementsOf } from './migrations.cjs';

const [checkout, name] = process.argv.slice(2);
const url = process.env.DATABASE_URL;
if (!name || !url) {
  console.error('Give a built checkout and its version, and an empty database in DATABASE_URL.');
  process.exit(2);
}

const built = (path) => resolve(checkout, 'dist', path);
const load = (path) => import(pathToFileURL(built(path)));

/** The first column of the tables of error codes and order reasons. */
function documentedCodes() {
  const page = readFileSync(resolve(checkout, 'docs/reference.md'), 'utf8');
  const tables = page.slice(page.indexOf('# Error codes'), page.indexOf('# Settings'));
  return [...tables.matchAll(/^\| `([A-Z][\w-]+)`/gm)].map(([, code]) => code);
}

const { GATEWAY_SCHEMA, openApiDocument } = await load('apps/gateway/src/index.js');
const { EXCHANGE_SCHEMA } = await load('apps/exchange/src/index.js');
const { LINK_SCHEMA } = await load('libs/link/src/index.js');
const migrations = [LINK_SCHEMA, EXCHANGE_SCHEMA, GATEWAY_SCHEMA].flatMap((it) => it.migrations);

const main = built('apps/cli/src/main.js');
/** By the first of the parts that each gives. */
const RECORDERS = {
  api: async () => ({ api: { document: await openApiDocument(), codes: documentedCodes() } }),
  migrations: async () => ({ migrations: await statementsOf(migrations) }),
  journals: async () => ({ journals: await recordJournals(load) }),
  lunch: () => recordTrading(main, url),
  books: () => recordBooks(main, url),
};

const folder = new URL(`../releases/${name}/`, import.meta.url);
const fileOf = (part) => new URL(`${part}.json.gz`, folder);
mkdirSync(folder, { recursive: true });
for (const [first, recorder] of Object.entries(RECORDERS)) {
  if (existsSync(fileOf(first))) continue;
  for (const [part, record] of Object.entries(await recorder())) {
    writeFileSync(fileOf(part), gzipSync(JSON.stringify(record), { level: 9 }));
  }
}
