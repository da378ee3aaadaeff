import { z } from 'zod';
import { dayOf, VENUE_SCHEDULES } from '#market';
import { Problem } from '../../../calls/problem.js';
import {
  conditionalRequest,
  type ConditionalBody,
} from '../../../features/trading/conditional-orders/conditional.schemas.js';
import * as field from '../../../http/fields.js';
import { parse } from '../../../http/validation.js';
import { optional, placeRequest } from '../dnse.schemas.js';
import { commonTerms } from '../order-terms.js';
import { PROBLEMS } from '../problems.js';
import type { ConditionalCategory } from '../vocabulary.js';

const HAS_ZONE = /(Z|[+-]\d\d:\d\d)$/;
/** The time of day at which the first phase, before the open, ends. */
const OPEN = VENUE_SCHEDULES.HOSE[0]?.until ?? 0;

const price = field.numeric(field.price);

const stopRequest = placeRequest.extend({
  orderType: field.word(['LO', 'MTL']),
  stopPrice: price,
  conditionOperator: z.enum(['>=', '<=']),
  durationType: field.word(['GTD']),
  durationDateTime: z.iso.datetime({ offset: true, local: true }),
});

const ocoRequest = placeRequest.extend({
  orderType: optional(field.word(['LO'])),
  price,
  stopPrice: price,
  stopOrderPrice: price,
  durationType: optional(field.word(['DAY'])),
});

/** `echo` is what the answer repeats of the request. */
interface Translation {
  body: ConditionalBody;
  echo: object;
  expiresAt?: number;
}

function stopFrom(given: unknown, now: number): Translation {
  const stop = parse(stopRequest, given, 'body');
  const { stopPrice, conditionOperator: when, orderType: type, durationDateTime } = stop;
  const expiry = Date.parse(
    HAS_ZONE.test(durationDateTime) ? durationDateTime : `${durationDateTime}+07:00`,
  );
  if (expiry <= now) throw Problem.invalid('durationDateTime', { en: 'is past', vi: 'đã qua' });
  // One that expires before an open has the day before as its last.
  const until = dayOf(expiry - OPEN);
  const terms = { stopPrice, when, type, price: stop.price || undefined, until };
  const body = parse(conditionalRequest, { kind: 'STOP', ...commonTerms(stop), ...terms }, 'body');
  return { body, echo: { durationDateTime }, expiresAt: expiry };
}

function ocoFrom(given: unknown): Translation {
  const oco = parse(ocoRequest, given, 'body');
  const terms = { price: oco.price, stopPrice: oco.stopPrice, stopOrderPrice: oco.stopOrderPrice };
  const body = parse(conditionalRequest, { kind: 'OCO', ...commonTerms(oco), ...terms }, 'body');
  return { body, echo: {} };
}

export function translate(category: ConditionalCategory, given: unknown, now: number): Translation {
  try {
    return category === 'STOP' ? stopFrom(given, now) : ocoFrom(given);
  } catch (error) {
    const fault = error instanceof Problem && error.faults[0];
    throw fault ? PROBLEMS.conditionalTerms(fault.detail) : error;
  }
}
