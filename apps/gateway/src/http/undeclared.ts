import type { CanActivate, ExecutionContext } from '@nestjs/common';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import type { FastifyRequest } from 'fastify';
import { nothing } from './fields.js';
import { parameterFor } from './parameters.js';
import { parse } from './validation.js';

interface Declared {
  body: boolean;
  query: boolean;
}

function declaredBy(context: ExecutionContext): Declared {
  const { name } = context.getHandler();
  const takes = (kind: RouteParamtypes) =>
    parameterFor(kind, context.getClass(), name) !== undefined;
  return { body: takes(RouteParamtypes.BODY), query: takes(RouteParamtypes.QUERY) };
}

/**
 * A route with no schema for a body or a query takes none. Ignoring one would let a cancel-all with
 * its symbol in the body cancel every order, and an order with `?dryRun=true` trade.
 */
export class UndeclaredInputGuard implements CanActivate {
  private readonly routes = new Map<unknown, Declared>();

  canActivate(context: ExecutionContext): boolean {
    const { routeOptions, body, query } = context.switchToHttp().getRequest<FastifyRequest>();
    if (!routeOptions.url?.startsWith('/v1/')) return true;
    const declared = this.routes.get(context.getHandler()) ?? declaredBy(context);
    this.routes.set(context.getHandler(), declared);
    if (!declared.query && Object.keys(query as object).length > 0) parse(nothing, query, 'query');
    // An upload reaches its route as bytes, and is checked there.
    if (!declared.body && body !== undefined && !Buffer.isBuffer(body))
      parse(nothing, body, 'body');
    return true;
  }
}
