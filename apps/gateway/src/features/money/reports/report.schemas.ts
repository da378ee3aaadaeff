import { z } from 'zod';
import * as field from '../../../http/fields.js';
import { pageLimit, pageSchema } from '../../../http/paging.js';
import { exportFields } from '../../reference/files/file.schemas.js';
import { REPORT_NAMES } from './catalogue.js';

export const reportQuery = z.strictObject({
  date: field.day.optional().describe("Today's calendar date by default."),
  account: field.accountNumber.optional(),
  limit: pageLimit,
  after: field.text(100).optional().describe('The `next` of the page before.'),
  ...exportFields,
});
export type ReportQuery = z.output<typeof reportQuery>;

const rowSchema = z.record(z.string(), z.union([z.string(), z.number()]).nullable());
export type ReportRow = z.output<typeof rowSchema>;

export const reportSchema = pageSchema(rowSchema)
  .extend({
    name: z.enum(REPORT_NAMES),
    date: z.string(),
    final: z.boolean().describe('Whether the date is over, so that its figures stay as they are.'),
    totals: z.record(z.string(), z.number()).describe('Of the whole report, on every page.'),
  })
  .meta({ id: 'Report' });
