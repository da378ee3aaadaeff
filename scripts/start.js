import { pathToFileURL } from 'node:url';
import { prepare, PROGRAM } from './prepare.js';

await prepare();
// lenh runs in this very process, so signals need no passing on.
process.argv.splice(1, 1, PROGRAM, 'start');
await import(pathToFileURL(PROGRAM).href);
