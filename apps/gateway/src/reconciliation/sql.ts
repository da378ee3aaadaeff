/**
 * Each check is a query for what disagrees: a `subject`, and the `expected` and `actual` figures.
 * It reads history from `new_entries`, `new_trades` and `new_orders`, which hold what came after
 * the clean point, and through a tally where it needs sums from the very beginning.
 */
export type Checks = Record<string, string>;

/** Running sums over `new_entries` or `new_trades`, which the clean point carries forward. */
export interface Tally {
  name: string;
  /** A query for two keys and three figures. */
  rows: string;
}

type Figures = [string, string?, string?];

export function tally(name: string, keys: [string, string], figures: Figures, from: string): Tally {
  const [first, second = '0', third = '0'] = figures;
  return { name, rows: `SELECT ${keys.join()}, ${first}, ${second}, ${third} FROM ${from}` };
}

/** What a tally stood at at the clean point, in the same columns as its rows. */
export function carried({ name }: Tally): string {
  return `SELECT subject, part, first, second, third FROM carried_sums WHERE tally = '${name}'`;
}

/** A table, called by the tally's name, whose rows add up to its sums over all of history. */
export function allOf(it: Tally, columns: string): string {
  return `(${carried(it)} UNION ALL ${it.rows}) ${it.name} (${columns})`;
}

interface Comparison {
  /** How many columns name the subject. The figures follow them. */
  keys: number;
  /** A label for each figure, if there are several. */
  labels?: string[];
  expected: string;
  actual: string;
}

/** Compares two queries' sums for each subject. Only a subject that differs is put into words. */
export function mismatches({ keys: count, labels = [''], expected, actual }: Comparison): string {
  const keys = Array.from({ length: count }, (_, at) => `key${at}`);
  const figures = labels.map((_, at) => `figure${at}`);
  const side = (query: string, isExpected: boolean) => `
    SELECT ${keys.map((key) => `${key} COLLATE "C" AS ${key}`).join()}, ${figures.join()},
      ${isExpected} AS is_expected
    FROM (${query}) side (${keys.join()}, ${figures.join()})
    WHERE ${figures.map((figure) => `${figure} <> 0`).join(' OR ')}`;
  const sums = figures.map(
    (figure) => `coalesce(sum(${figure}) FILTER (WHERE is_expected), 0) AS expected_${figure},
      coalesce(sum(${figure}) FILTER (WHERE NOT is_expected), 0) AS actual_${figure}`,
  );
  const differences = figures.map((figure) => `expected_${figure} <> actual_${figure}`);
  const labelled = figures.map(
    (figure, at) => `(nullif('${labels[at]}', ''), expected_${figure}, actual_${figure})`,
  );
  return `SELECT concat_ws(' ', ${keys.join()}, label) AS subject, expected::text, actual::text
    FROM (SELECT ${keys.join()}, ${sums.join()}
          FROM (${side(expected, true)} UNION ALL ${side(actual, false)}) sides
          GROUP BY ${keys.join()}) sums,
      LATERAL (VALUES ${labelled.join()}) figures (label, expected, actual)
    WHERE (${differences.join(' OR ')}) AND expected <> actual`;
}

export function net(book: string): string {
  return `amount * ((target = '${book}')::int - (source = '${book}')::int)`;
}
