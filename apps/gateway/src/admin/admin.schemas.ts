import { z } from 'zod';
import { AMEND_MODES, type Settings } from '#broker';
import { EXCHANGE_PCA_LOCK_MINUTES, PCA_ROUND_MINUTES } from '#market';
import { marginPpm } from '../futures/futures.schemas.js';
import { MAX_CLOCK_SPEED } from '#platform';
import * as field from '../http/fields.js';
import { pageFields } from '../http/paging.js';
import { says } from '../http/validation.js';
import { ROLES } from '../store/access-tables.js';

const MAX_HOLIDAYS = 1000;
const size = z.int().min(100).max(1e9);

export const settingsSchema = z.strictObject({
  amendMode: field.word(AMEND_MODES),
  pcaLockoutMinutes: z.int().min(EXCHANGE_PCA_LOCK_MINUTES).max(PCA_ROUND_MINUTES),
  maxOrderValue: field.amount.nullable(),
  maxDailyValue: field.amount.nullable(),
  maxOpenOrders: z.int().min(1).max(1_000_000),
  maxBacklog: z.int().min(1).max(10_000_000),
  maxQuantityHnx: size,
  maxQuantityUpcom: size,
  maxQuantityBond: z.int().min(1).max(1e9),
  initialMarginPpm: marginPpm,
  holidays: z.array(field.day).max(MAX_HOLIDAYS).describe('The whole list.'),
}) satisfies z.ZodType<Settings>;

export const settingsPatch = settingsSchema.partial();

export const clockRequest = z
  .strictObject({
    to: z.iso.datetime({ offset: true }).transform(Date.parse).optional(),
    speed: z.number().min(0).max(MAX_CLOCK_SPEED).optional(),
  })
  .refine(({ to, speed }) => to !== undefined || speed !== undefined, {
    path: ['to'],
    ...says('is required', 'là bắt buộc'),
  });

export const killSwitchRequest = z.strictObject({
  engaged: z.boolean(),
  cancelOpen: z.boolean().optional(),
  reason: field.reason,
});
export type KillSwitchBody = z.output<typeof killSwitchRequest>;

export const killSwitchSchema = z.object({
  engaged: z.boolean(),
  reason: z.string().nullable(),
  cancelled: z.int().optional(),
  notCancelled: z.int().optional().describe('Orders that the phase does not let anyone cancel.'),
});

export const linkSchema = z
  .object({
    paused: z.boolean(),
    backlog: z.int(),
    reportBacklog: z.int(),
    lagMs: z.int(),
    channels: z.array(
      z.object({
        channel: z.string(),
        sent: z.int(),
        applied: z.int(),
        backlog: z.int(),
        lagMs: z.int(),
        fault: z.string().nullable(),
      }),
    ),
  })
  .meta({ id: 'Link' });

export const auditQuery = z.strictObject({
  ...pageFields,
  account: field.accountNumber.optional(),
  order: field.id.optional(),
  actor: field.id.optional().describe("A key's id."),
  newestFirst: field.flag.default(false),
});
export type AuditQuery = z.output<typeof auditQuery>;

export const auditSchema = z
  .object({
    id: z.string(),
    at: z.string(),
    actor: z.object({ id: z.string(), name: z.string(), role: z.enum(ROLES) }),
    action: z.string(),
    account: z.string().nullable(),
    order: z.string().nullable(),
    request: z.string().nullable(),
    status: z.int(),
    code: z.string().nullable(),
  })
  .meta({ id: 'AuditEntry' });
