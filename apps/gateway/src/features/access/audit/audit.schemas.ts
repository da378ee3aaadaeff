import { z } from 'zod';
import * as field from '../../../http/fields.js';
import { pageFields } from '../../../http/paging.js';
import { ROLES } from '../../../store/access-tables.js';

export const auditQuery = z.strictObject({
  ...pageFields,
  account: field.accountNumber.optional(),
  order: field.id.optional(),
  actor: field.id.optional().describe("A key's id."),
  subject: field.text(255).optional().describe("A JWT's `sub`."),
  newestFirst: field.flag.default(false),
});
export type AuditQuery = z.output<typeof auditQuery>;

export const auditSchema = z
  .object({
    id: z.string(),
    at: z.string(),
    actor: z.object({
      id: z.string(),
      name: z.string(),
      role: z.enum(ROLES),
      subject: z
        .string()
        .nullable()
        .describe("The `sub` of a caller who came with the broker's own sign-in."),
    }),
    action: z.string(),
    account: z.string().nullable(),
    order: z.string().nullable(),
    request: z.string().nullable(),
    status: z.int(),
    code: z.string().nullable(),
  })
  .meta({ id: 'AuditEntry' });
