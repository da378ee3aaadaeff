import type { LoadFault, LoadPlan } from '#broker';
import { invalidField, Problem, type Fault } from '../../../calls/problem.js';
import { MAX_LISTED_CHANGES } from './instrument.schemas.js';

/** Each fault carries the `index` of its change, so that a file's reader can name the row. */
function faultOf({ index, symbol, field, detail }: LoadFault): Fault {
  if (field === null) return { code: 'CHANGE_NOT_ALLOWED', detail, facts: { index, symbol } };
  const cause = { en: `${detail.en} (${symbol})`, vi: `${detail.vi} (${symbol})` };
  return invalidField(`${index}.${field}`, cause, { index, symbol });
}

/** What is malformed is told first, and alone. */
export function problemOf(faults: readonly LoadFault[]): Problem {
  const malformed = faults.filter(({ field }) => field !== null);
  if (malformed.length > 0) return new Problem(400, malformed.map(faultOf));
  return new Problem(422, faults.map(faultOf));
}

/** `rows` has each change's row in its file, or its place in the JSON, counted from 1. */
export function loadAnswer({ differences, skipped }: LoadPlan, rows: readonly number[]) {
  const rowOf = (index: number) => rows[index] ?? 0;
  return {
    imported: rows.length - skipped.filter(({ fields }) => !fields).length,
    skipped: skipped.map(({ index, ...skip }) => ({ row: rowOf(index), ...skip })),
    changed: differences.length,
    changes: differences.slice(0, MAX_LISTED_CHANGES).map(({ index, ...difference }) => ({
      ...(index !== undefined && { row: rowOf(index) }),
      ...difference,
    })),
  };
}
