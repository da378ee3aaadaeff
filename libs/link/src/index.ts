export * from './carrier.js';
export * from './receiver.js';
export * from './sender.js';
export * from './setup.js';
export * from './status.js';
