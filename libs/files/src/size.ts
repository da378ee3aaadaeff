import { FILE_BOUNDS, type Bounds } from './bounds.js';
import { FILE, type Measure } from './causes.js';
import { FileRefusal } from './problems.js';

export function checkBound(measure: Measure, size: number, bounds: Bounds = FILE_BOUNDS): void {
  const bound = bounds[measure];
  if (size > bound) throw new FileRefusal([{ cause: FILE.tooMany(measure, bound) }], 1, true);
}
