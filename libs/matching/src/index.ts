export { Exchange, type Capture } from './exchange.js';
export { SNAPSHOT_VERSION, type OrderRow, type Snapshot } from './snapshot.js';
