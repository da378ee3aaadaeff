// What a caller written for one OpenAPI document would miss in a later one.

const LOWER_BOUNDS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems'];
const UPPER_BOUNDS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems'];

/** The forms that a value may take, with references followed and unions spread out. */
function formsOf(schema, document) {
  const { $ref, allOf, anyOf, oneOf, ...own } = schema;
  const named = $ref && [document.components.schemas[$ref.split('/').at(-1)]];
  const parts = named ?? allOf ?? anyOf ?? oneOf;
  if (allOf?.length > 1) throw new Error('An allOf of several schemas cannot be compared');
  if (parts) return parts.flatMap((part) => formsOf({ ...own, ...part }, document));
  const values = 'const' in own ? [own.const] : own.enum;
  return [own.type].flat().map((type) => ({ ...own, type, enum: values }));
}

function* narrowings(was, now) {
  for (const name of now.required ?? []) {
    if (!was.required?.includes(name)) yield `.${name} has become required`;
  }
  if (now.enum && !was.enum) yield ' takes only listed values';
  const tighter = [
    ...LOWER_BOUNDS.filter((bound) => now[bound] > (was[bound] ?? -Infinity)),
    ...UPPER_BOUNDS.filter((bound) => now[bound] < (was[bound] ?? Infinity)),
  ];
  for (const bound of tighter) yield ` has a tighter ${bound}`;
}

function* formBreaks(was, now, context) {
  const widened = context.isRequest && was.type === 'integer' && now.type === 'number';
  if (was.type !== now.type && !widened) return yield ` is no longer ${was.type}`;
  for (const value of was.enum ?? []) {
    if (now.enum && !now.enum.includes(value)) yield ` has lost the value ${value}`;
  }
  if (context.isRequest) yield* narrowings(was, now);
  for (const [name, field] of Object.entries(was.properties ?? {})) {
    if (!now.properties?.[name]) {
      yield `.${name} is missing`;
      continue;
    }
    const dropped = was.required?.includes(name) && !now.required?.includes(name);
    if (dropped && !context.isRequest) yield `.${name} has become optional`;
    yield* schemaBreaks(`.${name}`, field, now.properties[name], context);
  }
  for (const part of ['items', 'additionalProperties']) {
    if (typeof was[part] === 'object')
      yield* schemaBreaks('[]', was[part], now[part] || {}, context);
  }
}

/** Each old form must live on in some new one. The nearest says what it lacks. */
function schemaBreaks(place, was, now, context) {
  const forms = formsOf(now, context.current);
  return formsOf(was, context.released).flatMap((old) => {
    const alike = forms.filter(({ type }) => type === old.type);
    const tries = (alike.length > 0 ? alike : forms).map((it) => [...formBreaks(old, it, context)]);
    const [nearest] = tries.sort((a, b) => a.length - b.length);
    return nearest.map((text) => place + text);
  });
}

function contentBreaks(place, was, now, context) {
  return Object.entries(was?.content ?? {}).flatMap(([type, { schema = {} }]) => {
    const kept = now?.content?.[type];
    if (!kept) return [`${place} as ${type} is missing`];
    return schemaBreaks(place, schema, kept.schema ?? {}, context);
  });
}

function* operationBreaks(was, now, documents) {
  const request = { ...documents, isRequest: true };
  const find = ({ parameters = [] }, like) =>
    parameters.find((it) => it.name === like.name && it.in === like.in);
  for (const old of was.parameters ?? []) {
    const kept = find(now, old);
    if (kept) yield* schemaBreaks(old.name, old.schema, kept.schema, request);
    else yield `${old.name} is missing`;
  }
  for (const it of now.parameters ?? []) {
    if (it.required && !find(was, it)?.required) yield `${it.name} has become required`;
  }
  if (now.requestBody?.required && !was.requestBody?.required) yield 'body has become required';
  yield* contentBreaks('body', was.requestBody, now.requestBody, request);
  for (const [status, old] of Object.entries(was.responses)) {
    const kept = now.responses[status];
    if (kept) yield* contentBreaks(status, old, kept, documents);
    else yield `${status} is missing`;
  }
}

/** One line for each break, such as `GET /v1/me: 200.role is missing`. */
export function apiBreaks(released, current) {
  return Object.entries(released.paths).flatMap(([path, item]) =>
    Object.entries(item).flatMap(([method, was]) => {
      const now = current.paths[path]?.[method];
      const breaks = now ? [...operationBreaks(was, now, { released, current })] : ['is missing'];
      return breaks.map((text) => `${method.toUpperCase()} ${path}: ${text}`);
    }),
  );
}
