export { Exchange } from './exchange.js';
export { SNAPSHOT_VERSION, type OrderRow, type Snapshot } from './snapshot.js';
