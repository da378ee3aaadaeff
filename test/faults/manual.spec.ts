import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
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
import { blocksOf, PAGES } from '../support/manual.js';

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

const setUp = shellBlocksOf('docs/running.md').find(({ mark }) => mark === 'before every page');
const pages = [...PAGES.filter((page) => page !== LAST_PAGE), LAST_PAGE];

test("few of the manual's commands are left out", () => {
  expect(PAGES.flatMap(shellBlocksOf).filter(isMarked).length).toBeLessThanOrEqual(MOST_NOT_RUN);
});

const describeWithTools = describeWith('jq and psql', findOnPath('jq') && findOnPath('psql'));

describeWithTools("the manual's commands, on a demo", () => {
  let data, demo;

  beforeAll(async () => {
    data = dataFolder();
    demo = await startDemo(data, ['--clock', CLOCK, '--speed', '0']);
  });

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

  test.each(pages.filter((page) => runnableOf(page).length > 0))('%s', async (page) => {
    const { url } = demo.lenh;
    const commands = [setUp, ...runnableOf(page)]
      .map(({ text }) => text.replace(PLACEHOLDER, ''))
      .join('\n')
      .replaceAll('localhost:3000', new URL(url).host);
    const cwd = folderFor(page);
    const { client, staff, ops } = demo.keys;
    const env = { KEY: client, STAFF_KEY: staff, LENH_OPS_KEY: ops, LENH_URL: url, no_proxy: '*' };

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
