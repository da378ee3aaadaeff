import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './processes.js';

const BLOCK = /^(?:<!-- (.*) -->\n+)?```(\w*)\n([^]*?)^```$/gm;

export const PAGES = [
  'README.md',
  'README.vi.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const readPage = (page) => readFileSync(join(ROOT, page), 'utf8');

/** A page's fenced blocks. `mark` is the comment above one, which readers do not see. */
export function blocksOf(page) {
  const matches = [...readPage(page).matchAll(BLOCK)];
  return matches.map(([, mark = '', language, text]) => ({ mark, language, text }));
}

export const proseOf = (page) => readPage(page).replace(BLOCK, '');
