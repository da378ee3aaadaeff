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
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2023' } }] },
};

export default {
  projects: [
    { ...common, displayName: 'unit', testMatch: ['<rootDir>/{libs,apps}/**/*.spec.ts'] },
    {
      ...common,
      displayName: 'end-to-end',
      testMatch: ['<rootDir>/test/**/*.spec.ts'],
      // These run only when a test of this project does.
      globalSetup: '<rootDir>/test/support/global-setup.js',
      globalTeardown: '<rootDir>/test/support/global-teardown.js',
      setupFilesAfterEnv: ['<rootDir>/test/support/after-each-file.ts'],
    },
  ],
  reporters: ['default', '<rootDir>/test/support/closing-line.js'],
  maxWorkers: Math.min(availableParallelism(), 4),
  testTimeout: 120_000 * Number(process.env.LENH_TEST_PATIENCE ?? 1),
};
