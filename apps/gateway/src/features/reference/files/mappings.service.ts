import { Injectable } from '@nestjs/common';
import { EntitySchema, MoreThan, Not } from 'typeorm';
import { withRules, type Mapping } from '#files';
import { Database, type Sql } from '#platform';
import type { Call } from '../../../calls/call.js';
import { Problem } from '../../../calls/problem.js';
import { pageOf } from '../../../http/paging.js';
import { Writes } from '../../../writer/writes.js';
import type { MappingsQuery, SavedMapping } from './mapping.schemas.js';

const MAX_MAPPINGS = 200;
const MAPPING = { en: 'saved mapping', vi: 'ánh xạ đã lưu' };

export const MAPPINGS = new EntitySchema<{ name: string; rules: SavedMapping }>({
  name: 'file_mappings',
  columns: { name: { type: 'text', primary: true }, rules: { type: 'json' } },
});

const mappingsIn = ({ manager }: Sql) => manager.getRepository(MAPPINGS);

async function find(sql: Sql, name: string): Promise<SavedMapping> {
  const row = await mappingsIn(sql).findOneBy({ name });
  if (!row) throw Problem.notFound(MAPPING, name);
  return row.rules;
}

/** What ops have said about a file, kept by name for the next one like it. */
@Injectable()
export class Mappings {
  constructor(
    private readonly database: Database,
    private readonly writes: Writes,
  ) {}

  /** A query's rules, on top of the saved mapping that it names. */
  async resolve<Query extends Mapping & { mapping?: string }>(query: Query): Promise<Query> {
    if (query.mapping === undefined) return query;
    const saved: Mapping = await this.read(query.mapping);
    return withRules(saved, query);
  }

  read(name: string): Promise<SavedMapping> {
    return find(this.database, name);
  }

  async list({ limit, after = '' }: MappingsQuery) {
    const rows = await mappingsIn(this.database).find({
      where: { name: MoreThan(after) },
      order: { name: 'ASC' },
      take: limit + 1,
    });
    return pageOf(rows, limit, 'name', ({ rules }) => rules);
  }

  save(call: Call, mapping: SavedMapping) {
    return this.writes.alone(call, 'RECORD', async (transaction) => {
      transaction.send('LOCK file_mappings IN SHARE ROW EXCLUSIVE MODE');
      const mappings = mappingsIn(transaction);
      if ((await mappings.countBy({ name: Not(mapping.name) })) < MAX_MAPPINGS) {
        await mappings.upsert({ name: mapping.name, rules: mapping }, ['name']);
        return mapping;
      }
      throw Problem.tooLarge(MAX_MAPPINGS, {
        en: `At most ${MAX_MAPPINGS} mappings can be saved. Delete one first.`,
        vi: `Chỉ lưu được tối đa ${MAX_MAPPINGS} ánh xạ. Hãy xóa bớt trước.`,
      });
    });
  }

  remove(call: Call, name: string) {
    return this.writes.alone(call, 'RECORD', async (transaction) => {
      const body = await find(transaction, name);
      await mappingsIn(transaction).delete({ name });
      return body;
    });
  }
}
