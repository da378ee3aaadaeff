import { prepare } from './prepare.js';

await prepare();
await import('../dist/bench/main.js');
