import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startDemo } from '../support/demo.js';
import {
  Child,
  dataFolder,
  describeWith,
  findOnPath,
  ROOT,
  scratchFolder,
} from '../support/index.js';
import { blocksOf, PAGES, proseOf } from '../support/manual.js';
import { node } from '../support/scripts.js';

/** The clock that the manual's dates assume. */
const CLOCK = '2026-12-21T09:15:00+07:00';
/** It moves the shared clock past the close, so it goes last. */
const LAST_PAGE = 'docs/staff.md';
const MOST_NOT_RUN = 8;

const PLACEHOLDER = /^(export )?\w+=\.\.\..*$/gm;
const ANNOUNCED = /# ([45]\d\d)\b/g;

/** Notes each call's status, then lets the exchange answer, as it does while a reader types. */
const PROLOGUE = `
set -euo pipefail
curl() {
  command curl --no-progress-meter --dump-header headers "$@"
  sed -n 's/^HTTP[^ ]* \\([0-9]*\\).*/\\1/p' headers | tail -n 1 >>statuses
  command curl -s -o /dev/null -X POST "$LENH_URL/v1/admin/link/flush" \\
    -H "Authorization: Bearer $LENH_OPS_KEY"
}`;

const shellBlocksOf = (page) =>
  blocksOf(page).filter(({ language }) => /^(sh|bash|shell|console)$/.test(language));
const isMarked = ({ mark }) => mark.startsWith('not run: ');
/** These install, build or run a suite, and have tests of their own. */
const isOnlyNpm = ({ text }) => /^(np[mx] .*\n)+$/.test(text);
const runnableOf = (page) => shellBlocksOf(page).filter((it) => !isMarked(it) && !isOnlyNpm(it));

/** Each JavaScript block is a whole program, so that a reader can save it and run it. */
const programs = PAGES.flatMap((page) =>
  blocksOf(page)
    .filter(({ language }) => /^(js|javascript)$/.test(language))
    .map(({ text }, index) => ({ page, number: index + 1, text })),
);

const setUp = shellBlocksOf('docs/running.md').find(({ mark }) => mark === 'before every page');
const pages = [...PAGES.filter((page) => page !== LAST_PAGE), LAST_PAGE];

test("few of the manual's commands are left out", () => {
  expect(PAGES.flatMap(shellBlocksOf).filter(isMarked).length).toBeLessThanOrEqual(MOST_NOT_RUN);
});

test('each TypeScript block is an excerpt of the file that it names', () => {
  const squeeze = (text) => text.replace(/\s+/g, ' ').trim();
  const excerpts = PAGES.flatMap(blocksOf).filter(({ language }) => language === 'ts');
  expect(excerpts).not.toEqual([]);
  for (const { mark, text } of excerpts) {
    expect(mark).toMatch(/^from: /);
    const source = readFileSync(join(ROOT, mark.replace('from: ', '')), 'utf8');
    expect(squeeze(source)).toContain(squeeze(text));
  }
});

test('every source file that CONTRIBUTING.md names exists', () => {
  const files = ['apps', 'libs', 'test'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((path) => `/${folder}/${path}`),
  );
  const named = proseOf('CONTRIBUTING.md').match(/(?<=`)[\w/.-]+\.tsx?(?=`)/g) ?? [];
  expect(named).not.toEqual([]);
  expect(named.filter((name) => !files.some((path) => path.endsWith(`/${name}`)))).toEqual([]);
});

const describeWithTools = describeWith('jq and psql', findOnPath('jq') && findOnPath('psql'));

describeWithTools("the manual's commands, on a demo", () => {
  let data, demo;

  beforeAll(async () => {
    data = dataFolder();
    demo = await startDemo(data, ['--clock', CLOCK, '--speed', '0']);
  });

  const onDemo = (text) => text.replaceAll('localhost:3000', new URL(demo.lenh.url).host);

  /** The variables that the examples' set-up exports. */
  function variables() {
    const { client, staff, ops } = demo.keys;
    return { KEY: client, STAFF_KEY: staff, LENH_OPS_KEY: ops };
  }

  /** What a reader has at hand: a built clone, its data, and the files that the page shows. */
  function folderFor(page) {
    const folder = scratchFolder();
    symlinkSync(join(ROOT, 'dist'), join(folder, 'dist'));
    symlinkSync(data, join(folder, '.lenh'));
    writeFileSync(join(folder, 'statuses'), '');
    for (const { mark, text } of blocksOf(page)) {
      const name = /^file: ([\w.]+)$/.exec(mark)?.[1];
      if (name) writeFileSync(join(folder, name), text);
    }
    return folder;
  }

  // Before the pages' commands, which end the day.
  test.each(programs)('$page, program $number', async ({ text }) => {
    const run = await node(['--input-type=module', '--eval', onDemo(text)], variables()).exited;

    expect({ code: run.code, stderr: run.stderr }).toEqual({ code: 0, stderr: '' });
    expect(run.stdout).not.toMatch(/^$|undefined/);
  });

  test.each(pages.filter((page) => runnableOf(page).length > 0))('%s', async (page) => {
    const blocks = [setUp, ...runnableOf(page)].map(({ text }) => text.replace(PLACEHOLDER, ''));
    const commands = onDemo(blocks.join('\n'));
    const cwd = folderFor(page);
    const env = { ...variables(), LENH_URL: demo.lenh.url, no_proxy: '*' };

    const run = await new Child('bash', ['-c', `${PROLOGUE}\n${commands}`], { cwd, env }).exited;

    const errors = readFileSync(join(cwd, 'statuses'), 'utf8').match(/^[45]\d\d$/gm) ?? [];
    const announced = [...commands.matchAll(ANNOUNCED)].map(([, status]) => status);
    if (run.code !== 0 || errors.join() !== announced.join()) {
      const summary = `Exit ${run.code}, with errors [${errors}] where [${announced}] are announced`;
      throw new Error(`${summary}:\n${run.stderr}\n${run.stdout}`);
    }
  });

  test('leave the books in order', () => demo.expectReconciled());
});
