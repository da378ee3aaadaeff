/** A list that was stored as JSON. Anything else under that name counts as empty. */
export function readList(storage: Storage, name: string): unknown[] {
  try {
    const value: unknown = JSON.parse(storage.getItem(name) ?? '[]');
    return Array.isArray(value) ? value : [];
  } catch {
    return [];
  }
}
