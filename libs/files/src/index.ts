export * from './accounts.js';
export * from './bounds.js';
export * from './instruments.js';
export * from './write.js';
export { PRICE_UNITS, type PriceUnit } from './prices.js';
export { describeProblem, FileRefusal, type Cause, type Problem } from './problems.js';
export { SKIP_REASONS, type Column, type Reading, type Skipped, type Source } from './table.js';
