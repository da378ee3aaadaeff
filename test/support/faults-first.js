import { statSync } from 'node:fs';

/**
 * The longest file starts first. The other faults go beside it, since they mostly wait, and the
 * tests that keep the processor busy come when leases and time limits are no longer at stake.
 */
const ORDER = [/\/faults\/under-load/, /\/faults\//, /./];

const rankOf = ({ path }) => ORDER.findIndex((pattern) => pattern.test(path));
const sizeOf = ({ path }) => statSync(path).size;

export default class FaultsFirst {
  sort(files) {
    return files.toSorted((a, b) => rankOf(a) - rankOf(b) || sizeOf(b) - sizeOf(a));
  }

  /** Jest asks for this, but the order does not depend on earlier runs. */
  cacheResults() {}
}
