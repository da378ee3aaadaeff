import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Child, ROOT, scratchFolder } from '../support/index.js';

const IMPORTS = {
  '#one': './dist/libs/one/src/index.js',
  '#two': './dist/libs/two/src/index.js',
};

/** Checks a project in which each file imports a type from the one named, if any. */
function check(files) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ type: 'module', imports: IMPORTS }));
  for (const [file, imported] of Object.entries(files)) {
    const path = join(cwd, 'libs', file);
    const first = imported ? `import type { It as Other } from '${imported}';` : 'type Other = 0;';
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${first}\nexport type It = { other: Other };\n`);
  }
  return new Child(process.execPath, [join(ROOT, 'scripts/circles.js'), 'libs'], { cwd }).exited;
}

test('imports that point one way pass', async () => {
  const files = {
    'one/src/index.ts': './part/a.js',
    'one/src/part/a.ts': '../shared.js',
    'one/src/shared.ts': '#two',
    'two/src/index.ts': null,
  };
  expect(await check(files)).toMatchObject({ code: 0, stderr: '' });
});

test('each kind of circle is named, though it is made of types alone', async () => {
  const { code, stderr } = await check({
    'files/a.ts': './b.js',
    'files/b.ts': './a.js',
    'flat/left/a.ts': '../right/a.js',
    'flat/left/b.ts': null,
    'flat/right/a.ts': null,
    'flat/right/b.ts': '../left/b.js',
    'deep/left/out/a.ts': '../../right/in/a.js',
    'deep/left/in/a.ts': null,
    'deep/right/out/a.ts': '../../left/in/a.js',
    'deep/right/in/a.ts': null,
    'one/src/index.ts': null,
    'one/src/a.ts': '#two',
    'two/src/index.ts': null,
    'two/src/a.ts': '#one',
    'lost/a.ts': '#three',
  });
  expect(code).toBe(1);
  expect(stderr.match(/^A.*/gm).sort()).toEqual([
    'A circle of files: libs/files/a.ts → libs/files/b.ts → libs/files/a.ts',
    'A circle of folders: libs/deep/left/ → libs/deep/right/ → libs/deep/left/',
    'A circle of folders: libs/flat/left/ → libs/flat/right/ → libs/flat/left/',
    'A circle of folders: libs/one/ → libs/two/ → libs/one/',
    'An import that leads nowhere: libs/lost/a.ts → #three',
  ]);
});
