// A workbook holds dates, times and durations as counts of days. Only a cell's number format says which it is.
import { clockText, momentText, NANOS } from '../typed/time-text';

export type TimeKind = 'date' | 'time' | 'duration';

const MILLIS_PER_DAY = 86_400_000;
const within = (id: number, ...ranges: [number, number][]) => ranges.some(([low, high]) => id >= low && id <= high);

/** By a format's code or, where it is built in, by its number in ECMA-376. Undefined for plain numbers. */
export function timeKind(id: number, code: string | undefined): TimeKind | undefined {
  if (code === undefined) {
    if (id === 46 || id === 79) return 'duration';
    if (within(id, [18, 21], [32, 33], [45, 47], [75, 76], [78, 80])) return 'time';
    return within(id, [14, 22], [27, 36], [50, 58], [71, 81]) ? 'date' : undefined;
  }
  const symbols = code
    .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|am\/pm|a\/p|general/gi, '')
    .split(';')[0]
    .toLowerCase();
  if (/\[[hms]+\]/.test(symbols)) return 'duration';
  // Some writers leave a unit such as mm or days unquoted after the digits.
  if (/[0#?]/.test(symbols.replace(/s[.,]0+/g, 's')) || /[cfijklnopqruvwxz]/.test(symbols)) return undefined;
  if (/[yd]|mmm|aaa/.test(symbols)) return 'date';
  return /[hs]/.test(symbols) ? 'time' : /[me]/.test(symbols) ? 'date' : undefined;
}

/** ISO 8601, to the millisecond, which is as fine as a spreadsheet counts. */
export function serialText(serial: number, kind: TimeKind, from1904: boolean): string {
  const millis = Math.round(serial * MILLIS_PER_DAY);
  if (!Number.isSafeInteger(millis)) return String(serial);
  // A time format may show only the clock of a whole date. Nothing lasts for years, so those are told apart.
  const isClock = kind === 'duration' || (kind === 'time' ? serial < 1000 : serial > 0 && serial < 1 && !from1904);
  if (isClock) return clockText(BigInt(millis) * NANOS.ms);
  // The 1900 system counts a 29 February 1900, which never was.
  const days = from1904 ? 24_107 : serial >= 1 && serial < 60 ? 25_568 : 25_569;
  return momentText(BigInt(millis - days * MILLIS_PER_DAY) * NANOS.ms);
}

/** A date that the workbook spells out. It has no time zone, though some writers end it in Z. */
export function isoText(text: string, kind: TimeKind | undefined): string {
  const plain = text.replace(/(\.0+)?Z?$/, '').replace(/^T/, '');
  return kind === 'time' ? plain.replace(/^(1899|1904)-\d\d-\d\dT/, '') : plain.replace(/T00:00:00$/, '');
}
