export * from './conditional.js';
export * from './entering.js';
export * from './following.js';
export * from './triggers.js';
