import { applyDecorators, HttpCode } from '@nestjs/common';
import { ApiHeader, ApiOperation, ApiProduces, ApiResponse } from '@nestjs/swagger';
import { z } from 'zod';

export const violationSchema = z
  .looseObject({
    code: z.string(),
    detail: z.string(),
    field: z.string().optional(),
    limit: z.number().optional(),
    nearest: z.array(z.number()).optional(),
    until: z.string().optional(),
    unreleased: z.number().optional(),
  })
  .meta({ id: 'Violation' });

export const problemSchema = z
  .object({
    title: z.string(),
    status: z.int(),
    code: z.string(),
    detail: z.string(),
    violations: z.array(violationSchema),
  })
  .meta({ id: 'Problem' });

/** Describes a route in the OpenAPI document. Its request is described by its own schemas. */
export function Reads(summary: string, answer: z.ZodType, status = 200): MethodDecorator {
  return applyDecorators(
    ApiOperation({ summary }),
    ApiResponse({ status, description: summary, standardSchema: answer }),
    ApiResponse({
      status: 'default',
      description: 'A refusal',
      standardSchema: problemSchema,
    }),
  );
}

/** A write: it takes an idempotency key, and its handler returns an `Outcome`. */
export function Changes(summary: string, answer: z.ZodType, status = 200): MethodDecorator {
  const description = 'The same key with the same request gives the first answer again.';
  return applyDecorators(
    HttpCode(status),
    Reads(summary, answer, status),
    ApiHeader({ name: 'Idempotency-Key', required: false, description }),
  );
}

export function Streams(summary: string, description: string, event: z.ZodType): MethodDecorator {
  return applyDecorators(
    Reads(summary, event),
    ApiOperation({ summary, description }),
    ApiProduces('text/event-stream'),
  );
}
