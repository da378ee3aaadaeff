export * from './array-parameter.js';
export * from './client.js';
export * from './config.js';
export * from './database.js';
export * from './logger.js';
export * from './loop.js';
export * from './row-cache.js';
export * from './table.js';
