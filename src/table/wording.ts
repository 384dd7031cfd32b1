const GROUPED = new Intl.NumberFormat('en');

/** "1 row", "2,000 rows". */
export const counted = (count: number, noun: string): string =>
  `${GROUPED.format(count)} ${noun}${count === 1 ? '' : 's'}`;

/** A user's text in quotes, cut short and without control characters, so that it is safe in a terminal. */
export function quoted(text: string): string {
  return `"${(text.length > 48 ? `${text.slice(0, 47)}…` : text).replace(/\p{Cc}/gu, ' ')}"`;
}

/** How many items a message names before it says "and 3 more". */
export const LISTED = 10;

/** "4, 9, 12 and 3 more". `items` may be just the first few of `total`. */
export function listed(items: (string | number)[], total = items.length): string {
  const shown = items.slice(0, LISTED);
  const more = total - shown.length;
  return shown.join(', ') + (more > 0 ? ` and ${more.toLocaleString('en')} more` : '');
}

/** "line 4" or "lines 4, 9". */
export const listedLines = (lines: number[], total = lines.length): string =>
  `${total === 1 ? 'line' : 'lines'} ${listed(lines, total)}`;
