import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BROKER_CANCELS, DEFAULT_SETTINGS, REFUSAL_CODES } from '#broker';
import { SETTING_TABLE } from '../../apps/cli/src/flags.js';
import { DEFAULT_SETTINGS as COMMAND_DEFAULTS } from '../../apps/cli/src/settings.js';
import { DNSE_CODES } from '../../apps/gateway/src/dialects/dnse/errors.js';
import { ROOT } from '../support/index.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const sorted = (items) => [...new Set(items)].sort();
const isTradingRule = (code) => REFUSAL_CODES.includes(code);

/** The rows of the table under a heading, as cells without their backticks. */
function table(heading, page = 'docs/reference.md') {
  const section = read(page).split(`# ${heading}\n`)[1].split('\n#')[0];
  const rows = section.split('\n').filter((line) => line.startsWith('|'));
  const cellsOf = (row) => row.replaceAll('`', '').split('|').slice(1, -1);
  return rows.slice(2).map((row) => cellsOf(row).map((cell) => cell.trim()));
}

/** The groups of each match in a folder's source. */
function find(folder, pattern) {
  const files = readdirSync(join(ROOT, folder), { recursive: true }).filter((it) =>
    it.endsWith('.ts'),
  );
  const matches = files.flatMap((file) => [...read(join(folder, file)).matchAll(pattern)]);
  return matches.map((match) => match.slice(1));
}

test('lists the trading rules, in their order', () => {
  expect(table('Trading rules').map(([code]) => code)).toEqual(REFUSAL_CODES);
});

test('lists every other error code, with its status', () => {
  const documented = [...table('Error codes'), ...table("On DNSE's routes")];
  const raised = find('apps/gateway/src', /Problem\.of\(\s*(\d+),\s*'([\w-]+)'/g);
  const faults = find('apps/gateway/src', /\bcode: '([A-Z_]+)'/g).flat();
  const codes = [...raised.map(([, code]) => code), ...faults].filter((it) => !isTradingRule(it));
  expect(documented.map(([code]) => code).sort()).toEqual(sorted(codes));
  const statuses = Object.fromEntries(documented);
  const wrong = raised.filter(([status, code]) => !(statuses[code] ?? '422').includes(status));
  expect(wrong).toEqual([]);
});

test('lists every order reason', () => {
  const ofBroker = find(
    'libs/broker/src',
    /\b(?:reject|dropAmend|closeChange)\(desk, .*'(\w+)'\)/g,
  );
  const [[type]] = find('libs/link/src/protocol', /type RejectionCode =([^;]+);/g);
  const reasons = [...ofBroker.flat(), ...BROKER_CANCELS, ...type.match(/(?<=')\w+(?=')/g)];
  const documented = table('Order reasons').map(([reason]) => reason);
  expect(documented.sort()).toEqual(sorted(reasons.filter((it) => !isTradingRule(it))));
});

test('lists every setting, with its default', () => {
  const show = (value) =>
    Array.isArray(value) ? 'built in' : (value?.toLocaleString('en') ?? 'null');
  const defaults = Object.entries(DEFAULT_SETTINGS).map(([name, value]) => [name, show(value)]);
  expect(Object.fromEntries(table('Settings'))).toEqual(Object.fromEntries(defaults));
});

test('lists every flag and variable, with its default', () => {
  const nameOf = (flag = '', variable = '') => `${flag.split(' ')[0]} ${variable}`;
  const documented = table('Flags and variables').map((row) => [nameOf(...row), row[3]]);
  const settings = Object.entries(SETTING_TABLE).map(([name, { flag, variable, otherwise }]) => [
    nameOf(flag, variable),
    otherwise ? expect.any(String) : `${COMMAND_DEFAULTS[name]}`,
  ]);
  expect(Object.fromEntries(documented)).toEqual(Object.fromEntries(settings));
});

test("lists every code that DNSE's routes rename", () => {
  const documented = table('Errors', 'docs/dnse.md').map(([ours, , theirs]) => `${ours} ${theirs}`);
  const renamed = Object.entries(DNSE_CODES).map(
    ([ours, theirs]) => `${ours.split(' ')[0]} ${theirs}`,
  );
  expect(documented.sort()).toEqual(renamed.sort());
});
