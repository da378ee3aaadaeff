/** Each check is a query for what disagrees: a `subject`, and the `expected` and `actual` figures. */
export type Checks = Record<string, string>;

export function mismatches(expected: string, actual: string): string {
  return `SELECT subject, coalesce(e.figure, 0)::text AS expected, coalesce(a.figure, 0)::text AS actual
    FROM (${expected}) e (subject, figure) FULL JOIN (${actual}) a (subject, figure) USING (subject)
    WHERE coalesce(e.figure, 0) <> coalesce(a.figure, 0)`;
}

/** Turns a row's columns into rows of a subject and a figure. */
export function figures(subject: string, columns: Record<string, string>, from: string): string {
  const values = Object.entries(columns).map(([name, column]) => `('${name}', ${column})`);
  return `SELECT (${subject} || ' ' || label) COLLATE "C", sum(figure)
    FROM ${from}, LATERAL (VALUES ${values.join()}) f (label, figure) GROUP BY 1`;
}

export function net(book: string): string {
  return `amount * ((target = '${book}')::int - (source = '${book}')::int)`;
}
