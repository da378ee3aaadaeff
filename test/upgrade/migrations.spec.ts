import { statementsOf } from './record/migrations.cjs';
import { recordOf, RELEASES } from './releases.js';
import { sourcesIn } from './sources.js';

test.each(RELEASES)('the migrations of release %s run the same SQL as then', async (release) => {
  const released = recordOf(release, 'migrations');
  const sources = sourcesIn('apps', 'libs');
  const migrations = Object.keys(released).flatMap((name) => {
    const source = sources.find(({ text }) => text.includes(`export class ${name} `));
    return source ? [jest.requireActual(source.path)[name]] : [];
  });
  expect(await statementsOf(migrations)).toEqual(released);
});
