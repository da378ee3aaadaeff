import type { FastifyReply } from 'fastify';
import type { Explanation } from '#broker';
import type { Refused } from '../../calls/outcome.js';

const ROOTS = /^\/(accounts|instruments|market|positions|price|registration)([/?]|$)/;

/** By lenh's code, or by that code and the fact that narrows it. Any other code stays lenh's. */
export const DNSE_CODES: Readonly<Record<string, string>> = {
  UNAUTHENTICATED: 'OA-401',
  RATE_LIMITED: 'OA-429',
  INTERNAL_ERROR: 'OA-500',
  UNAVAILABLE: 'OA-503',
  'NOT_FOUND route': 'OA-404',
  NOT_FOUND: 'RESOURCE_NOT_FOUND',
  INVALID_REQUEST: 'INPUT_INVALID',
  'INVALID_REQUEST side': 'INVALID_ORDER_SIDE',
  'INVALID_REQUEST orderType': 'INVALID_ORDER_TYPE',
  'INVALID_REQUEST until': 'CO-ORD-006',
  INVALID_STOP: 'CO-ORD-006',
  INVALID_TICK: 'INVALID_PRICE_LOT',
  INVALID_LOT: 'INVALID_QUANTITY_LOT',
  'PRICE_OUT_OF_BAND above': 'PRICE_MUST_LESS_THAN_OR_EQUAL_TO_CEILING_PRICE',
  'PRICE_OUT_OF_BAND below': 'PRICE_MUST_GREATER_THAN_OR_EQUAL_TO_FLOOR_PRICE',
  INSUFFICIENT_BUYING_POWER: 'PURCHASING_POWER_NOT_ENOUGH',
  INSUFFICIENT_SHARES: 'STOCK_NOT_ENOUGH',
  INSUFFICIENT_MARGIN: 'PURCHASING_POWER_NOT_ENOUGH',
  MARKET_CLOSED: 'CAN_NOT_PLACE_ORDER_ON_THIS_SESSION',
  ORDER_TYPE_NOT_ALLOWED: 'INVALID_ORDER_TYPE_FOR_THIS_SESSION',
  'NO_PRICE_ESTABLISHED PLO': 'CAN_NOT_PLACE_PLO_ORDER_WITHOUT_MATCHED',
  OPPOSITE_ORDER: 'CANNOT_PLACE_OPPOSITE_ORDER',
  ORDER_DONE: 'ORDER_IS_DONE',
  'CHANGE_NOT_ALLOWED DELETE': 'CAN_NOT_CANCEL_THAT_ORDER_ON_THIS_SESSION',
  'CHANGE_NOT_ALLOWED PUT': 'CAN_NOT_REPLACE_THAT_ORDER_ON_THIS_SESSION',
  'PCA_LOCKOUT DELETE': 'CAN_NOT_CANCEL_THAT_ORDER_ON_THIS_SESSION',
  'PCA_LOCKOUT PUT': 'CAN_NOT_REPLACE_THAT_ORDER_ON_THIS_SESSION',
  UNKNOWN_SYMBOL: 'SYMBOL_NOT_EXIST',
  SYMBOL_HALTED: 'CAN_NOT_PLACE_ORDER_ON_HALTED_SYMBOL',
  'RESTRICTED_SYMBOL ODD_LOT': 'CAN_NOT_PLACE_ODD_LOT_ORDER_ON_SPECIAL_SYMBOL',
};

/** DNSE answers these with 400, like every business refusal. */
const REFUSALS = [403, 404, 409, 422];

export function isDnsePath(url: string): boolean {
  return ROOTS.test(url);
}

export function dnseCode(
  finding: Omit<Explanation, 'detail'> & { code: string },
  method?: string,
): string {
  const { code, field, rule, price, ceiling } = finding;
  const side =
    price === undefined
      ? undefined
      : Number(price) > Number(ceiling ?? Infinity)
        ? 'above'
        : 'below';
  const narrowed = [field, rule, side, method].map((fact) => DNSE_CODES[`${code} ${String(fact)}`]);
  return narrowed.find(Boolean) ?? DNSE_CODES[code] ?? code;
}

/** Every error on DNSE's paths leaves through here, wherever it arose. */
export function dnseRefusal(reply: FastifyReply, refused: Refused): object {
  const { status: ours, code, detail: message, violations } = refused;
  const [first = { code, detail: message }] = violations;
  const { is404, method } = reply.request;
  // Bots take RESOURCE_NOT_FOUND to mean that an order is gone, so a missing route must differ.
  const finding = is404 ? { ...first, rule: 'route' } : first;
  const status = REFUSALS.includes(ours) && !is404 ? 400 : ours;
  if (first.retryAfter) reply.header('retry-after', first.retryAfter);
  reply.code(status);
  return { status, code: dnseCode(finding, method), message };
}
