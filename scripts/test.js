import { prepare, ROOT } from './prepare.js';

await prepare();
process.chdir(ROOT);
process.env.NODE_ENV = 'test';
const { run } = await import('jest');
await run(process.argv.slice(2));
