import type { ExecutionContext } from '@nestjs/common';
import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import type { z } from 'zod';

interface Parameter {
  schema?: z.ZodType;
}

const known = new Map<unknown, { body?: Parameter; query?: Parameter }>();

/** The body and the query that a route's handler takes, if it does. */
export function parametersOf(context: ExecutionContext) {
  const handler = context.getHandler();
  const cached = known.get(handler);
  if (cached) return cached;
  const declared = Reflect.getMetadata(ROUTE_ARGS_METADATA, context.getClass(), handler.name) as
    Record<string, Parameter> | undefined;
  const find = (kind: RouteParamtypes) =>
    Object.entries(declared ?? {}).find(([key]) => key.startsWith(`${kind}:`))?.[1];
  const parameters = { body: find(RouteParamtypes.BODY), query: find(RouteParamtypes.QUERY) };
  known.set(handler, parameters);
  return parameters;
}
