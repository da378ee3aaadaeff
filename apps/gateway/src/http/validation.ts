import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { z } from 'zod';
import type { Text } from '#broker';
import { MAX_FAULTS } from '../calls/outcome.js';
import { invalidField, Problem, type Fault } from '../calls/problem.js';

type Issue = z.core.$ZodIssue;

const VIETNAMESE = z.locales.vi().localeError;
const FIELD_NAME_CHARS = 60;

/** For a check with a message of its own: `.refine(test, says(english, vietnamese))`. */
export function says(en: string, vi: string) {
  return { error: en, params: { vi } };
}

function causeOf(issue: Issue): Text {
  if (issue.code === 'invalid_type' && issue.input === undefined) {
    return { en: 'is required', vi: 'là bắt buộc' };
  }
  const own: unknown = issue.code === 'custom' ? issue.params?.vi : undefined;
  const translated = typeof own === 'string' ? own : VIETNAMESE(issue as z.core.$ZodRawIssue);
  return { en: issue.message, vi: typeof translated === 'string' ? translated : issue.message };
}

function faultsOf(issue: Issue, whole: string): Fault[] {
  const name = (path: PropertyKey[]) =>
    path.map((part) => String(part).slice(0, FIELD_NAME_CHARS)).join('.') || whole;
  if (issue.code !== 'unrecognized_keys') return [invalidField(name(issue.path), causeOf(issue))];
  const unknown = { en: 'is not a known field', vi: 'không phải trường hợp lệ' };
  return issue.keys
    .slice(0, MAX_FAULTS)
    .map((key) => invalidField(name([...issue.path, key]), unknown));
}

/** `whole` names the value itself, for a fault that belongs to no one field. */
export function parse<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  whole: string,
): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  // Keeping the inputs slows every parse, so it is done only for one that has failed.
  const issues = schema.safeParse(value, { reportInput: true }).error?.issues ?? [];
  throw new Problem(
    400,
    issues.slice(0, MAX_FAULTS).flatMap((issue) => faultsOf(issue, whole)),
  );
}

const COMPILED = new Map<z.ZodType, z.ZodType>();

export function compiled(schema: z.ZodType): z.ZodType {
  const found = COMPILED.get(schema) ?? z.compile(schema);
  COMPILED.set(schema, found);
  return found;
}

/** Checks each parameter against the schema that also describes it in the OpenAPI document. */
export class ValidationPipe implements PipeTransform {
  transform(value: unknown, { schema, type, data }: ArgumentMetadata): unknown {
    if (!(schema instanceof z.ZodType)) return value;
    return parse(
      compiled(schema),
      type === 'body' && value === undefined ? {} : value,
      data ?? type,
    );
  }
}
