import { FILE_BOUNDS } from './bounds.js';
import { FILE, type Measure } from './causes.js';
import { FileRefusal } from './problems.js';

export function checkBound(measure: Measure, size: number): void {
  const bound = FILE_BOUNDS[measure];
  if (size > bound) throw new FileRefusal([{ cause: FILE.tooMany(measure, bound) }], 1, true);
}
