import { z } from 'zod';
import { formatInstant } from '#market';
import { INCIDENT_ALARMS, type Incident } from '../../../store/incidents.js';

export const incidentSchema = z
  .object({
    id: z.string(),
    alarm: z.enum(INCIDENT_ALARMS),
    account: z.string().nullable(),
    symbol: z.string().nullable(),
    detail: z.string(),
    at: z.string(),
  })
  .meta({ id: 'Incident' });

export function incidentView({ id, alarm, account, symbol, detail, at }: Incident) {
  return { id: String(id), alarm, account, symbol, detail, at: formatInstant(at) };
}
