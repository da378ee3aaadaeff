import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

const { imports } = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));

// Tests load the libraries from source; the apps are tested as the built program.
const libraries = Object.entries(imports).map(([name, built]) => [
  `^${name}$`,
  built.replace('./dist', '<rootDir>').replace(/\.js$/, '.ts'),
]);

const common = {
  modulePathIgnorePatterns: ['<rootDir>/dist', '<rootDir>/.lenh'],
  moduleNameMapper: { ...Object.fromEntries(libraries), '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: { '\\.ts$|/node_modules/': ['@swc/jest', { jsc: { target: 'es2023' } }] },
  // These packages come only as ES modules, which Jest cannot load as they are.
  transformIgnorePatterns: ['/node_modules/(?!(hucre|p-queue|p-timeout)/)'],
};

// The set-up runs only when a test of such a project does.
const withServers = {
  ...common,
  globalSetup: '<rootDir>/test/support/global-setup.js',
  globalTeardown: '<rootDir>/test/support/global-teardown.js',
  setupFilesAfterEnv: ['<rootDir>/test/support/after-each-file.ts'],
};

/** Jest's sandbox makes each look-up of a global slow, and the simulation makes millions. */
const BUILT_INS = ['Array', 'BigInt', 'JSON', 'Map', 'Math', 'Number', 'Object', 'Set'];

/** Each plants faults in the simulation, and plays seeds until one is caught. */
const PLANTED = '<rootDir>/libs/simulation/test/(credit|conditionals).spec.ts';

const unit = {
  ...common,
  displayName: 'unit',
  sandboxInjectedGlobals: BUILT_INS,
  testMatch: ['<rootDir>/{libs,apps}/**/*.spec.ts'],
  testPathIgnorePatterns: ['/node_modules/', '\\.postgres\\.spec\\.ts$', PLANTED],
};

/** What kills processes, installs, drives a browser or plays weeks of trading is too slow for every run. */
const SLOW = [
  'test/faults/',
  'test/console/',
  'test/http/browsers',
  'test/upgrade/stored-data',
  'test/reconciliation/history',
  'test/writer/two-gateways',
  'test/files/imports',
  'test/simulation/real',
  'test/corporate-actions/year',
];

const endToEnd = {
  ...withServers,
  displayName: 'end-to-end',
  // A library's test that needs a database runs here, where there is one.
  testMatch: ['<rootDir>/test/**/*.spec.ts', '<rootDir>/{libs,apps}/**/*.postgres.spec.ts'],
  testPathIgnorePatterns: ['/node_modules/', ...SLOW.map((path) => `<rootDir>/${path}`)],
};

const faults = {
  ...withServers,
  displayName: 'faults',
  testMatch: SLOW.map((path) => `<rootDir>/${path}*.spec.ts`),
};

const planted = {
  ...unit,
  displayName: 'planted',
  testMatch: [PLANTED],
  testPathIgnorePatterns: [],
};

const isFaults = process.env.LENH_TEST_SUITE === 'faults';

export default {
  projects: isFaults ? [faults, planted] : [unit, endToEnd],
  ...(isFaults && { testSequencer: '<rootDir>/test/support/faults-first.js' }),
  reporters: ['default', '<rootDir>/test/support/closing-line.js'],
  // A test spends part of its time waiting for another process, so there is a worker to spare.
  maxWorkers: Math.min(availableParallelism() + 1, 4),
  testTimeout: 120_000 * Number(process.env.LENH_TEST_PATIENCE ?? 1),
};
