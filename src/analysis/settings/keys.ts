/** Cache keys. A stage is keyed by the whole of its part of the settings, so a new field cannot be missed. */

const withSortedFields = (_: string, value: unknown): unknown =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** The order of fields does not matter, and one that is undefined counts as left out. */
export const keyOf = (settings: unknown): string => JSON.stringify(settings, withSortedFields);

export const areSame = (a: unknown, b: unknown): boolean => a === b || keyOf(a) === keyOf(b);
