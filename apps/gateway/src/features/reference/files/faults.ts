import { describeProblem, type FileRefusal, type Reading } from '#files';
import { MAX_FAULTS } from '../../../calls/outcome.js';
import { Problem, type Fault } from '../../../calls/problem.js';

type Columns = Reading['columns'];

/** Says how many faults are left out, where a problem cannot list them all. */
export function problemWith(status: number, faults: Fault[], count = faults.length): Problem {
  if (count <= MAX_FAULTS) return new Problem(status, faults);
  const listed = faults.slice(0, MAX_FAULTS - 1);
  const more = count - listed.length;
  const detail = { en: `${more} more problems are not listed.`, vi: `Còn ${more} lỗi khác.` };
  const code = listed[0]?.code ?? 'INVALID_REQUEST';
  return new Problem(status, [...listed, { code, detail, facts: { more } }]);
}

export function problemOfFile({
  problems,
  count,
  tooLarge,
}: Pick<FileRefusal, 'problems' | 'count' | 'tooLarge'>): Problem {
  const faults = problems.map((problem): Fault => {
    const { row, column, header, field, value } = problem;
    const code = tooLarge ? 'TOO_LARGE' : 'INVALID_REQUEST';
    return { code, detail: describeProblem(problem), facts: { row, column, header, field, value } };
  });
  return problemWith(tooLarge ? 413 : 400, faults, count);
}

/** A fault that names a record's field, told by the file's row and column instead. */
export function onRow({ code, detail, facts = {} }: Fault, row: number, columns: Columns): Fault {
  const path = typeof facts.field === 'string' ? facts.field : undefined;
  const field = path?.replace(/^\d+\./, '');
  const place = { row, ...(field && columns[field]), field };
  const reword = (text: string) => (path && field ? text.replace(path, field) : text);
  const cause = { en: reword(detail.en), vi: reword(detail.vi) };
  return {
    code,
    detail: describeProblem({ ...place, cause }),
    facts: { ...facts, index: undefined, ...place },
  };
}

/** The services name a record by its `index`; whoever sent a file knows it by its row. */
export function byRow(problem: Problem, rows: { row: number }[], columns: Columns): Problem {
  const faults = problem.faults.slice(0, MAX_FAULTS).map((fault) => {
    const row = rows[Number(fault.facts?.index ?? parseInt(String(fault.facts?.field)))]?.row;
    return row === undefined ? fault : onRow(fault, row, columns);
  });
  return problemWith(problem.status, faults, problem.faults.length);
}

export function tooMany(limit: number, what: { en: string; vi: string }): Problem {
  return Problem.tooLarge(limit, {
    en: `One file may hold at most ${limit} ${what.en}.`,
    vi: `Mỗi tệp chỉ được có tối đa ${limit} ${what.vi}.`,
  });
}
