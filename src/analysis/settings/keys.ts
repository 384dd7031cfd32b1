/** Cache keys. A stage is keyed by the whole of its part of the settings, so a new field cannot be missed. */

const withSortedFields = (_: string, value: unknown): unknown =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** The order of fields does not matter, and one that is undefined counts as left out. */
export const keyOf = (settings: unknown): string => JSON.stringify(settings, withSortedFields);

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** Whether two values have the same key. What they share is not looked into, so a long edit costs a drag nothing. */
export function areSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isObject(a) || !isObject(b)) return typeof a !== 'string' && keyOf(a) === keyOf(b);
  return Array.isArray(a) === Array.isArray(b) && Object.keys({ ...a, ...b }).every((key) => areSame(a[key], b[key]));
}
