import type { FastifyRequest } from 'fastify';
import * as field from '../../http/fields.js';
import { PROBLEMS } from './problems.js';

const FIRST_RELEASE = '2026-05-07';
const SECOND_RELEASE = '2026-07-23';

export function versionOf({ headers }: FastifyRequest): string {
  const { data: version } = field.day.safeParse(headers.version || FIRST_RELEASE);
  if (!version) throw PROBLEMS.version();
  return version;
}

export function isSecondRelease(request: FastifyRequest): boolean {
  return versionOf(request) >= SECOND_RELEASE;
}

export function withTextId<Order extends { id: number }>(order: Order) {
  return { ...order, id: String(order.id) };
}
