import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { formatInstant } from '#market';
import { Database } from '#platform';
import { pageOf } from '../../../http/paging.js';
import { API_KEYS, AUDIT, type ApiKey, type AuditEntry } from '../../../store/access-tables.js';
import { filter } from '../../../store/filter.js';
import type { AuditQuery } from './audit.schemas.js';

function auditView(entry: AuditEntry, key: ApiKey | undefined) {
  const { action, account, orderId, request, status, code } = entry;
  return {
    id: String(entry.id),
    at: formatInstant(entry.at),
    actor: { id: String(entry.actor), name: key?.name, role: key?.role, subject: key?.subject },
    action,
    account,
    order: orderId === null ? null : String(orderId),
    request,
    status,
    code,
  };
}

@Injectable()
export class Audit {
  constructor(private readonly database: Database) {}

  async search({ account, order, actor, subject, limit, after, newestFirst }: AuditQuery) {
    const { manager } = this.database;
    const query = filter(manager.createQueryBuilder(AUDIT.entity, 'it'), {
      account,
      actor,
      orderId: order,
    });
    if (subject !== undefined)
      query.andWhere('it.actor = ANY (ARRAY(SELECT id FROM api_keys WHERE subject = :subject))', {
        subject,
      });
    if (after !== undefined)
      query.andWhere(newestFirst ? 'it.id < :after' : 'it.id > :after', { after });
    const rows = await query
      .orderBy('it.id', newestFirst ? 'DESC' : 'ASC')
      .limit(limit + 1)
      .getMany();
    const keys = await manager.findBy(API_KEYS.entity, { id: In(rows.map((row) => row.actor)) });
    const keyById = new Map(keys.map((key) => [key.id, key]));
    return pageOf(rows, limit, 'id', (row) => auditView(row, keyById.get(row.actor)));
  }
}
