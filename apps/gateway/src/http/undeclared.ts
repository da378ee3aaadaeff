import type { CanActivate, ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { nothing } from './fields.js';
import { parametersOf } from './parameters.js';
import { parse } from './validation.js';

/**
 * A route with no schema for a body or a query takes none. Ignoring one would let a cancel-all with
 * its symbol in the body cancel every order, and an order with `?dryRun=true` trade.
 */
export class UndeclaredInputGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    const { routeOptions, body, query } = context.switchToHttp().getRequest<FastifyRequest>();
    if (!routeOptions.url?.startsWith('/v1/')) return true;
    const declared = parametersOf(context);
    if (!declared.query && Object.keys(query as object).length > 0) parse(nothing, query, 'query');
    // An upload reaches its route as bytes, and is checked there.
    if (!declared.body && body !== undefined && !Buffer.isBuffer(body))
      parse(nothing, body, 'body');
    return true;
  }
}
