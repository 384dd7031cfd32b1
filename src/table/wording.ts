const GROUPED = new Intl.NumberFormat('en');

/** "1 row", "2,000 rows". */
export const counted = (count: number, noun: string): string =>
  `${GROUPED.format(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Control characters other than blanks, and what decoders put for bytes that are no text. */
const UNPRINTABLE = /(?![\t\n\r])[\p{Cc}\p{Cs}\p{Co}\uFFFD]/gu;

/** A user's text, cut short and safe in a terminal. Bytes that are not text are not shown. */
export function printable(text: string): string {
  const short = text.length > 48 ? `${text.slice(0, 47).replace(/\p{Cs}$/u, '')}…` : text;
  if ((short.match(UNPRINTABLE)?.length ?? 0) > 2) return '(not text)';
  return short.replace(/[\p{Cc}\p{Bidi_Control}]/gu, ' ').replace(UNPRINTABLE, '?');
}

export const quoted = (text: string): string => `"${printable(text)}"`;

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

export const describeRecall = (recall: number): string =>
  `Exact neighbours would be slow, so these are approximate: on a sample, their recall is ${recall.toFixed(3)}.`;
