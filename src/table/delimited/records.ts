import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  CLOSE_PAREN,
  CR,
  LF,
  OPEN_BRACE,
  OPEN_BRACKET,
  OPEN_PAREN,
  QUOTE,
  SPACE,
  TAB,
} from '../ascii';

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** For each byte that opens a quoted cell or a list, the byte that closes it. */
export const CLOSERS = new Uint8Array(256);
CLOSERS[QUOTE] = QUOTE;
CLOSERS[OPEN_PAREN] = CLOSE_PAREN;
CLOSERS[OPEN_BRACKET] = CLOSE_BRACKET;
CLOSERS[OPEN_BRACE] = CLOSE_BRACE;
/** 1 for the bytes of numbers, of nan and inf, and of what parts them. */
const IN_LIST = new Uint8Array(256);
for (const character of '0123456789+-.eEnaNif,; ') IN_LIST[character.charCodeAt(0)] = 1;

/** Splits UTF-8 text into records and fields without making strings. Each `next` overwrites the fields of the last. */
export class Records {
  readonly bytes: Uint8Array;
  /** Where the next record starts, and on which line. */
  position = 0;
  line = 1;
  /** The last record: field f is `bytes[starts[f]..ends[f])`, inside its quotes if it has any. */
  count = 0;
  starts: number[] = [];
  ends: number[] = [];
  /** Whether the last record opened a quote and did not close it. The quote is then an ordinary character. */
  strayQuote = false;

  /** Whether fields are parted by runs of blanks rather than by one character. */
  readonly aligned: boolean;
  readonly separatorText: string;
  private readonly separator: number;
  private readonly wideGaps: boolean;
  private readonly lists: boolean;

  /** With `lists`, numbers in brackets are one field even without quotes, as in `( 1.5 , 2 )`. */
  constructor(bytes: Uint8Array, separator: string, lists = true) {
    this.lists = lists;
    this.bytes = bytes;
    this.separatorText = separator;
    this.separator = separator.charCodeAt(0);
    this.aligned = this.separator === SPACE;
    this.wideGaps = separator.length > 1;
  }

  next(): boolean {
    const { bytes, separator, aligned, starts, ends } = this;
    const { length } = bytes;
    let at = this.position;
    if (at >= length) return false;
    let count = 0;
    this.strayQuote = false;
    for (;;) {
      let start = at;
      while (at < length && (bytes[at] === SPACE || (aligned && bytes[at] === TAB))) at++;
      if (aligned) {
        if (at >= length || bytes[at] === LF || bytes[at] === CR) break;
        start = at;
      }
      const closer = at < length ? CLOSERS[bytes[at]] : 0;
      const close = closer === QUOTE ? this.closingQuote(at) : -1;
      if (closer > QUOTE && this.lists) at = this.closingBracket(at, closer);
      if (close >= 0) {
        starts[count] = at + 1;
        ends[count++] = close;
        at = close + 1;
        if (!aligned) while (at < length && bytes[at] === SPACE) at++;
      } else {
        if (aligned) at = this.wordEnd(at);
        else {
          for (; at < length; at++) {
            const byte = bytes[at];
            if (byte === separator || (byte <= CR && (byte === LF || byte === CR))) break;
          }
        }
        starts[count] = start;
        ends[count++] = at;
      }
      if (aligned) continue;
      if (at >= length || bytes[at] !== separator) break;
      at++;
    }
    // CR CR LF is what a CRLF becomes when Windows translates it once more.
    if (at + 2 < length && bytes[at] === CR && bytes[at + 1] === CR && bytes[at + 2] === LF) at++;
    this.position = at + (at + 1 < length && bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
    this.line++;
    this.count = count;
    return true;
  }

  /** A second reader at the same place, for looking ahead. */
  fork(): Records {
    const twin = new Records(this.bytes, this.separatorText);
    twin.position = this.position;
    return twin;
  }

  /** Moves past whole lines, whatever quotes they hold. */
  skipLines(lines: number): void {
    const { bytes } = this;
    for (const target = this.line + lines; this.line < target && this.position < bytes.length; this.position++) {
      const byte = bytes[this.position];
      if (byte === LF || (byte === CR && bytes[this.position + 1] !== LF && !this.isDoubledCr())) this.line++;
    }
  }

  /**
   * Brings the record to `width` fields: pads a short one, and trims a long one of empty fields at its end or, where
   * tabs were doubled to line up, anywhere. False if it has too many filled fields.
   */
  fit(width: number): boolean {
    const { starts, ends } = this;
    if (this.count > width && this.separator === TAB) {
      const filled = starts.slice(0, this.count).flatMap((_, f) => (this.isEmpty(f) ? [] : [f]));
      if (filled.length === width) {
        filled.forEach((from, to) => ([starts[to], ends[to]] = [starts[from], ends[from]]));
        this.count = width;
      }
    }
    while (this.count > width && this.isEmpty(this.count - 1)) this.count--;
    for (; this.count < width; this.count++) starts[this.count] = ends[this.count] = 0;
    return this.count === width;
  }

  text(field: number): string {
    const [start, end] = [this.starts[field], this.ends[field]];
    if (start === end) return '';
    const text = utf8.decode(this.bytes.subarray(start, end));
    if (this.bytes[start - 1] !== QUOTE || !text.includes('"')) return text;
    // R's write.table escapes a quote with a backslash.
    return /^(?:[^"]|"")*$/.test(text) ? text.replaceAll('""', '"') : text.replaceAll('\\"', '"');
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, field) => this.text(field));
  }

  private isEmpty(field: number): boolean {
    for (let at = this.starts[field]; at < this.ends[field]; at++) if (this.bytes[at] > SPACE) return false;
    return true;
  }

  private isDoubledCr(): boolean {
    return this.bytes[this.position + 1] === CR && this.bytes[this.position + 2] === LF;
  }

  private wordEnd(start: number): number {
    const { bytes } = this;
    let at = start;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte > SPACE) continue;
      if (byte === TAB || byte === LF || byte === CR) break;
      if (byte === SPACE && !(this.wideGaps && bytes[at + 1] > SPACE)) break;
    }
    return at;
  }

  /** Where the field that opens with a quote at `open` closes, or −1 if it is not a quoted field after all. */
  private closingQuote(open: number): number {
    const { bytes } = this;
    let breaks = 0;
    let escaped = false;
    for (let at = open + 1; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) breaks++;
      if (byte !== QUOTE) continue;
      const afterBackslash = bytes[at - 1] === BACKSLASH;
      if (escaped && afterBackslash) continue;
      if (bytes[at + 1] === QUOTE) at++;
      else if (this.endsField(at + 1)) {
        this.line += breaks;
        return at;
      } else if (afterBackslash) escaped = true;
      // Going on would swallow whole rows up to some later quote.
      else if (breaks > 0) break;
      else return -1;
    }
    this.strayQuote = true;
    return -1;
  }

  /** Where the list of numbers that opens at `open` closes, or `open` if the field is no such list. */
  private closingBracket(open: number, closer: number): number {
    const { bytes } = this;
    let at = open + 1;
    while (IN_LIST[bytes[at]]) at++;
    return bytes[at] === closer && this.endsField(at + 1) ? at : open;
  }

  private endsField(from: number): boolean {
    const { bytes } = this;
    let at = from;
    if (!this.aligned) while (bytes[at] === SPACE) at++;
    const byte = bytes[at];
    return (
      at >= bytes.length || byte === this.separator || byte === LF || byte === CR || (this.aligned && byte === TAB)
    );
  }
}
