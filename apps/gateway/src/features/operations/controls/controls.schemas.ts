import { z } from 'zod';
import { MAX_CLOCK_SPEED } from '#platform';
import * as field from '../../../http/fields.js';
import { says } from '../../../http/validation.js';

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
  liveOrders: z.int().optional().describe("Our clients' orders that can still trade."),
  cancelled: z.int().optional().describe('Orders that have ended by the cancel.'),
  pending: z
    .int()
    .optional()
    .describe(
      'Orders whose cancel is not confirmed yet, such as in a break or an auction. It stands until they end.',
    ),
  notCancelled: z.int().optional().describe('Orders that traded or expired first.'),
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
