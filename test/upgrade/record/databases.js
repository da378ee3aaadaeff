import { execFileSync } from 'node:child_process';
import pg from 'pg';
import { BooksStory } from './books-story.js';
import { Program } from './program.js';
import { OPENING } from './story.js';
import { TradingStory } from './trading-story.js';

const SECRETS = {
  LENH_OPS_KEY: 'ops-key-of-the-stored-databases',
  LENH_SECRET_KEY: 'secret-key-of-the-stored-databases',
};
const ALL = 'limit=1000';
const LISTS = ['keys', 'audit', 'instruments/scheduled', 'street/orders']
  .map((list) => `admin/${list}`)
  .concat(['accounts', 'unreleased', 'margin-calls', 'trades'].map((list) => `staff/${list}`))
  .concat(['advertisements', 'instruments']);

async function sql(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

/** Everything that the API shows and that the wall clock does not move, by path. */
async function readEverything(program, story) {
  const reads = {};
  const read = async (path) => (reads[`/v1/${path}`] = await program.call('GET', `/v1/${path}`));
  for (const path of ['market', 'admin/settings', 'admin/kill-switch']) await read(path);
  for (const list of LISTS) await read(`${list}?${ALL}`);
  await read(`staff/orders?date=${OPENING.slice(0, 10)}&${ALL}`);
  for (const { symbol } of reads[`/v1/instruments?${ALL}`].items) {
    for (const part of ['board', 'board?lot=ODD', 'trades']) {
      await read(`instruments/${symbol}/${part}`);
    }
  }
  for (const path of story.alsoRead()) await read(path);
  for (const account of Object.values(story.accounts)) {
    await read(`accounts/${account}`);
    await read(`accounts/${account}/trades?${ALL}`);
    for (const kind of ['orders', 'put-throughs']) {
      const { items } = await read(`accounts/${account}/${kind}?${ALL}`);
      for (const { id } of items) await read(`accounts/${account}/${kind}/${id}/events`);
    }
  }
  return reads;
}

async function readStreams(program, url) {
  const streams = {};
  const query = 'SELECT account, last_event FROM accounts WHERE last_event > 1 AND NOT street';
  for (const { account, last_event: last } of await sql(url, query)) {
    streams[account] = await program.events(account, 1, last);
  }
  return streams;
}

/** Plain statements, which any client can run: no COPY, and none of psql's own commands. */
function dump(url) {
  const flags = ['--no-owner', '--no-privileges', '--rows-per-insert=1000'];
  const text = execFileSync('pg_dump', [...flags, url], { encoding: 'utf8', maxBuffer: 1e8 });
  return text.replace(/^(\\(un)?restrict |SET transaction_timeout|--( |$)).*\n/gm, '');
}

async function empty(url) {
  const made = "SELECT nspname FROM pg_namespace WHERE nspname !~ '^(pg_|information_schema$)'";
  const names = (await sql(url, made)).map(({ nspname }) => nspname);
  await sql(url, `DROP SCHEMA ${names.join()} CASCADE; CREATE SCHEMA public`);
}

/** Plays a story on an empty database, and leaves that empty again. `kill` gives what it then holds. */
async function record(main, url, Story, play) {
  if ((await sql(url, "SELECT FROM pg_tables WHERE schemaname = 'public'")).length > 0) {
    throw new Error('DATABASE_URL must name an empty database');
  }
  const clock = { LENH_CLOCK: OPENING, LENH_CLOCK_SPEED: '0', LENH_SHARDS: '2' };
  const program = new Program(main, { DATABASE_URL: url, ...clock, ...SECRETS });
  const story = new Story(program);
  const takeSnapshot = async () => {
    await program.stop('SIGTERM');
    await program.start();
  };
  const kill = async () => {
    const reads = await readEverything(program, story);
    const streams = await readStreams(program, url);
    await program.stop('SIGKILL');
    const { accounts, keys, named, repeatable } = story;
    const known = structuredClone({ accounts, keys, named, repeatable });
    return { ...known, env: SECRETS, reads, streams, killedAt: Date.now(), sql: dump(url) };
  };
  try {
    await program.start();
    return await play({ program, story, takeSnapshot, kill });
  } finally {
    await program.stop('SIGKILL');
    await empty(url);
  }
}

export function recordTrading(main, url) {
  return record(main, url, TradingStory, async ({ program, story, takeSnapshot, kill }) => {
    await story.monday();
    await story.morning();
    await takeSnapshot();
    await story.untilLunch();
    const lunch = await kill();
    await program.start();
    await story.afternoon();
    await takeSnapshot();
    await story.untilPloCall();
    return { lunch, 'plo-call': await kill() };
  });
}

export function recordBooks(main, url) {
  return record(main, url, BooksStory, async ({ story, takeSnapshot, kill }) => {
    await story.monday();
    await story.tuesday();
    await story.wednesday();
    await takeSnapshot();
    await story.thursday();
    return { books: await kill() };
  });
}
