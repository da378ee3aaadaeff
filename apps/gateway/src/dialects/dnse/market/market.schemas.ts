import { z } from 'zod';
import * as field from '../../../http/fields.js';
import { MAX_PAGE } from '../../../http/paging.js';
import { MAX_PAGE_SIZE, optional } from '../dnse.schemas.js';
import { RESOLUTIONS } from './resolutions.js';

/** The year 2100. Milliseconds sent by mistake lie beyond it. */
const LAST_SECOND = 4_102_444_800;

const second = optional(field.numeric(z.number().min(0).max(LAST_SECOND)).transform(Math.floor));
const code = optional(z.string().max(20).toUpperCase());

export const boardQuery = z.object({ boardId: code });
export type BoardQuery = z.output<typeof boardQuery>;

export const rangeQuery = boardQuery.extend({
  from: second,
  to: second,
  limit: optional(field.numeric(z.int().min(1).max(MAX_PAGE))),
  order: optional(field.word(['ASC', 'DESC'])),
  nextPageToken: optional(
    z
      .string()
      .regex(/^\d{1,16}$/)
      .transform(Number),
  ),
});
export type RangeQuery = z.output<typeof rangeQuery>;

export const candlesQuery = z.object({
  symbol: field.symbol,
  type: optional(field.word(['STOCK', 'INDEX', 'DERIVATIVE'])),
  resolution: field.word(RESOLUTIONS),
  from: second,
  to: second,
});
export type CandlesQuery = z.output<typeof candlesQuery>;

export const instrumentsQuery = z.object({
  symbol: optional(z.string().transform((list) => list.toUpperCase().split(/\s*,\s*/))),
  marketId: code,
  securityGroupId: code,
  indexName: code,
  limit: optional(field.numeric(z.int().min(1).max(MAX_PAGE_SIZE))),
  page: optional(field.numeric(z.int().min(1).max(1e6))),
});
export type InstrumentsQuery = z.output<typeof instrumentsQuery>;

export const sessionQuery = boardQuery.extend({ tscProdGrpId: code });
export type SessionQuery = z.output<typeof sessionQuery>;
