import { createParamDecorator, Res, type ExecutionContext } from '@nestjs/common';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Answer, Call } from '../calls/call.js';
import { parameterFor } from './parameters.js';
import { callOf } from './request.js';

type Handler = (...values: unknown[]) => Answer | Promise<Answer>;

/** The request as the writer sees it. `Answers` gives it the route's checked body. */
export const TheCall = createParamDecorator((_: unknown, context: ExecutionContext) =>
  callOf(context.switchToHttp().getRequest<FastifyRequest>()),
);

/**
 * For a route whose status is known only once it has been decided: its handler returns an `Answer`.
 * A handler that takes `@TheCall()` takes it first. This wraps the handler, which costs an order
 * less than an interceptor would.
 */
export function Answers(): MethodDecorator {
  return (controller, name, descriptor: PropertyDescriptor) => {
    const handler = descriptor.value as Handler;
    const bodyAt = parameterFor(RouteParamtypes.BODY, controller.constructor, name);
    const replyAt = handler.length;
    Res()(controller, name, replyAt);

    async function answering(this: object, ...values: unknown[]): Promise<void> {
      const [call] = values;
      if (isCall(call) && bodyAt !== undefined) call.body = values[bodyAt];
      const reply = values[replyAt] as FastifyReply;
      reply.answer(await handler.apply(this, values));
    }

    // Nest knows a handler by its name, and by what other decorators have noted on it.
    Object.defineProperty(answering, 'name', { value: name });
    for (const key of Reflect.getOwnMetadataKeys(handler)) {
      Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, handler), answering);
    }
    descriptor.value = answering;
  };
}

function isCall(value: unknown): value is Call {
  return typeof value === 'object' && value !== null && 'receivedAt' in value && 'action' in value;
}
