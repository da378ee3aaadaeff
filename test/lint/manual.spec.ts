import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PAGES, proseOf, readPage } from '../support/manual.js';
import { ROOT } from '../support/processes.js';

const groupsOf = (text, pattern) => [...text.matchAll(pattern)].map(([, group]) => group);

/** As GitHub makes them from the headings. */
function anchorsOf(page) {
  const headings = groupsOf(proseOf(page), /^#+ (.*)$/gm);
  const plain = headings.map((text) => text.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, ''));
  return plain.map((text) => text.replaceAll(' ', '-'));
}

function isBroken(page, link) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  if (!existsSync(join(ROOT, target))) return true;
  return anchor !== undefined && !anchorsOf(target).includes(anchor);
}

test('every link in the manual leads to a file and a heading', () => {
  const broken = PAGES.flatMap((page) =>
    groupsOf(proseOf(page), /\]\((?!https?:)([^)]+)\)/g)
      .filter((link) => isBroken(page, link))
      .map((link) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('the README lists every page', () => {
  const readme = readPage('README.md');
  expect(PAGES.filter((page) => !readme.includes(`](${page})`))).toEqual(['README.md']);
});

test('every npm script that the manual names exists', () => {
  const { scripts } = JSON.parse(readPage('package.json'));
  const named = PAGES.flatMap((page) => groupsOf(readPage(page), /npm run ([a-z]+)/g));
  expect(named.filter((name) => !(name in scripts))).toEqual([]);
});
