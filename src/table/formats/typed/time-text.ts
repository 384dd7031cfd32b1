// ISO 8601 text for the dates, times and durations that binary formats hold as counts of a unit.

const NANOS_PER_SECOND = 1_000_000_000n;
const SECONDS_PER_DAY = 86_400;

/** Nanoseconds in each unit. */
export const NANOS = { D: 86_400n * NANOS_PER_SECOND, s: NANOS_PER_SECOND, ms: 1_000_000n, us: 1000n, ns: 1n };

/** The same by Arrow's number for the unit. */
export const ARROW_UNITS = [NANOS.s, NANOS.ms, NANOS.us, NANOS.ns];

const two = (count: number | bigint): string => String(count).padStart(2, '0');

/** Whole seconds, rounded down, and the rest as '', '.123', '.123456' or '.123456789'. */
function split(nanos: bigint): [seconds: bigint, fraction: string] {
  const rest = ((nanos % NANOS_PER_SECOND) + NANOS_PER_SECOND) % NANOS_PER_SECOND;
  const fraction = rest === 0n ? '' : `.${String(rest).padStart(9, '0')}`.replace(/(000)+$/, '');
  return [(nanos - rest) / NANOS_PER_SECOND, fraction];
}

/** 08:00:00, or 26:00:00 for more than a day. */
export function clockText(nanos: bigint): string {
  if (nanos < 0n) return `-${clockText(-nanos)}`;
  const [seconds, fraction] = split(nanos);
  return `${two(seconds / 3600n)}:${two((seconds / 60n) % 60n)}:${two(seconds % 60n)}${fraction}`;
}

/** PT26H3M0.500S, or P1M2DT3H with months and days, whose lengths vary. */
export function durationText(nanos: bigint, months = 0, days = 0): string {
  const part = (count: number | bigint, letter: string) => (Number(count) === 0 ? '' : `${count}${letter}`);
  const calendar = part(months, 'M') + part(days, 'D');
  if (nanos < 0n && calendar === '') return `-${durationText(-nanos)}`;
  const sign = nanos < 0n ? -1n : 1n;
  const [seconds, fraction] = split(sign * nanos);
  const last = fraction ? `${nanos < 0n ? '-' : ''}${seconds % 60n}${fraction}S` : part(sign * (seconds % 60n), 'S');
  const clock = part(sign * (seconds / 3600n), 'H') + part(sign * ((seconds / 60n) % 60n), 'M') + last;
  return calendar + clock === '' ? 'PT0S' : `P${calendar}${clock && `T${clock}`}`;
}

/** Seconds east of UTC at a moment, which is given in seconds since 1970. */
type Zone = (seconds: number) => number;

/**
 * A moment in nanoseconds since 1970. Without a zone it is what a wall clock showed, and midnight is the date alone.
 * With one it ends in Z or in the zone's offset.
 */
export function momentText(nanos: bigint, zone?: Zone): string {
  const [seconds, fraction] = split(nanos);
  // Databases use the largest count for "infinity", which lies beyond any calendar.
  if (Math.abs(Number(seconds)) > 8e12) return nanos < 0n ? '-infinity' : 'infinity';
  const offset = zone?.(Number(seconds)) ?? 0;
  const text = new Date((Number(seconds) + offset) * 1000).toISOString().slice(0, -5) + fraction;
  if (!zone) return text.replace(/T00:00:00$/, '');
  if (offset === 0) return `${text}Z`;
  return `${text}${offset < 0 ? '-' : '+'}${two(Math.trunc(Math.abs(offset) / 3600))}:${two((Math.abs(offset) / 60) % 60)}`;
}

function offsetIn(text: string): number | undefined {
  const [, sign, hours, minutes] = /([+−-])(\d\d):?(\d\d)/.exec(text) ?? [];
  return sign ? (sign === '+' ? 60 : -60) * (60 * Number(hours) + Number(minutes)) : undefined;
}

/** A zone by its IANA name or its offset. One that is not known counts as UTC, which names the same moment. */
export function zoneNamed(name: string): Zone {
  const fixed = offsetIn(name);
  if (fixed !== undefined || name === 'UTC') return () => fixed ?? 0;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en', { timeZone: name, timeZoneName: 'longOffset' });
  } catch {
    return () => 0;
  }
  const ask: Zone = (seconds) => offsetIn(format.format(seconds * 1000)) ?? 0;
  // Asking is slow, so it is done once a day, except on the days when the clocks change.
  const byDay = new Map<number, number>();
  const atStart = (day: number) => byDay.get(day) ?? byDay.set(day, ask(day * SECONDS_PER_DAY)).get(day)!;
  return (seconds) => {
    const day = Math.floor(seconds / SECONDS_PER_DAY);
    return atStart(day) === atStart(day + 1) ? atStart(day) : ask(seconds);
  };
}
