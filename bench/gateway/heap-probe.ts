import { heapBytes } from '../engine/measure.js';

// Loaded ahead of a server under test, so that it tells its live heap when it is signalled.
process.on('SIGUSR2', () => console.log(`heap ${heapBytes()}`));
