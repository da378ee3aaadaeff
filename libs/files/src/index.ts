export * from './accounts.js';
export * from './bounds.js';
export * from './instruments.js';
export * from './write.js';
export { PRICE_UNITS, type PriceUnit } from './prices.js';
export { describeProblem, FileRefusal, type Cause, type Problem } from './problems.js';
export type { Column, Reading, Skipped, Source } from './table.js';
