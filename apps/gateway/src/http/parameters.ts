import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import type { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';

/** Which of a handler's parameters Nest fills with this part of the request, if any. */
export function parameterFor(
  kind: RouteParamtypes,
  controller: object,
  handler: string | symbol,
): number | undefined {
  const declared = Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, handler) as
    Record<string, { index: number }> | undefined;
  return Object.entries(declared ?? {}).find(([key]) => key.startsWith(`${kind}:`))?.[1].index;
}
