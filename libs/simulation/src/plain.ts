// For plain data. A round trip through JSON does the same, at several times the cost.

type Fields = Record<string, unknown>;

function isNested(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

export function copyOf<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  if (!isNested(value)) return value;
  const copy: Fields = { ...value };
  for (const key in copy) {
    if (isNested(copy[key])) copy[key] = copyOf(copy[key]);
  }
  return copy as Value;
}

export function isSame(one: unknown, other: unknown): boolean {
  if (!isNested(one) || !isNested(other)) return one === other;
  let fields = 0;
  for (const key in one) {
    if (one[key] !== other[key] && !isSame(one[key], other[key])) return false;
    fields += 1;
  }
  return fields === Object.keys(other).length;
}
