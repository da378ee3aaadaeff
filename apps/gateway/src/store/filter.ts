import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';

/** Adds an equality for each filter that was given. The names are ours; the values are bound. */
export function filter<Row extends ObjectLiteral>(
  query: SelectQueryBuilder<Row>,
  filters: Partial<Record<keyof Row, unknown>>,
): SelectQueryBuilder<Row> {
  for (const [name, value] of Object.entries(filters)) {
    if (value !== undefined) query.andWhere(`it.${name} = :${name}`, { [name]: value });
  }
  return query;
}
