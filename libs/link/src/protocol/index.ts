export * from './commands.js';
export * from './frames.js';
export * from './inbox.js';
export * from './reports.js';
