// JSON read in place: a value is known by the offset of its first byte. Unlike JSON.parse, this keeps the order of keys
// and every digit, and needs no memory for a value. It takes what Python and people add: NaN, comments, trailing commas.
import { InputError } from '../../../engine/input-error';
import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  CR,
  DOT,
  LF,
  MINUS,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
  ZERO,
} from '../../ascii';
import { checkLimit, LIMITS } from '../../limits';
import { lineAt, lineEnd } from '../../lines';
import { numberFromBytes } from '../../numbers/from-bytes';
import { quoted } from '../../wording';

/** `word` is true, false or Infinity. NaN is null. */
export type Kind = 'object' | 'list' | 'string' | 'number' | 'word' | 'null';

const [SLASH, STAR, BACKTICK] = [47, 42, 96];
const WORD = /^(?:true|false|null|NaN|-?Infinity)$/;
/** Signs of what strict JSON forbids: NaN, Infinity, a comment, a trailing comma, 1. or 01. */
const LENIENT = /[NI/`]|,\s*[\]}]|\.(?!\d)|[[,\s]-?0\d/;
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** 1 for the bytes of numbers and words. */
const BARE = new Uint8Array(256)
  .fill(1, ZERO, ZERO + 10)
  .fill(1, 65, 91)
  .fill(1, 97, 123);
for (const sign of '+-.') BARE[sign.charCodeAt(0)] = 1;

export class JsonDocument {
  constructor(readonly bytes: Uint8Array) {}

  kind(at: number): Kind {
    const byte = this.bytes[at];
    if (byte === QUOTE) return 'string';
    if ((this.bytes[byte === MINUS ? at + 1 : at] - ZERO) >>> 0 <= 9) return 'number';
    if (byte === OPEN_BRACE) return 'object';
    return byte === OPEN_BRACKET ? 'list' : (byte | 32) === 110 ? 'null' : 'word';
  }

  /** The first byte from `from` on that is neither blank nor in a comment or a Markdown fence. */
  next(from: number): number {
    const { bytes } = this;
    for (let at = from; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte <= SPACE) continue;
      if ((byte === SLASH || byte === BACKTICK) && bytes[at + 1] === byte) at = lineEnd(bytes, at);
      else if (byte === SLASH && bytes[at + 1] === STAR) {
        for (at += 3; at < bytes.length && !(bytes[at] === SLASH && bytes[at - 1] === STAR);) at++;
      } else return at;
    }
    return bytes.length;
  }

  /** Checks the value, and gives the offset past it. The other methods are for values that have passed. */
  check(at: number, depth = 0): number {
    const first = this.bytes[at];
    if (first === QUOTE) return this.checkString(at);
    if (first !== OPEN_BRACE && first !== OPEN_BRACKET) return this.checkBare(at);
    if (depth > LIMITS.nesting) checkLimit('nesting', depth);
    const closer = first + 2;
    let next = this.next(at + 1);
    while (this.bytes[next] !== closer) {
      if (first === OPEN_BRACE) {
        if (this.bytes[next] !== QUOTE) throw this.fault(next, 'a name in double quotes');
        next = this.next(this.checkString(next));
        if (this.bytes[next] !== COLON) throw this.fault(next, 'a colon');
        next = this.next(next + 1);
      }
      next = this.next(this.check(next, depth + 1));
      if (this.bytes[next] === COMMA) next = this.next(next + 1);
      else if (this.bytes[next] !== closer) throw this.fault(next, `a comma or ${String.fromCharCode(closer)}`);
    }
    return next + 1;
  }

  /** The offset past a value. */
  end(start: number): number {
    const { bytes } = this;
    let at = start;
    if (BARE[bytes[at]]) {
      while (BARE[bytes[at]]) at++;
      return at;
    }
    let depth = 0;
    do {
      while (BARE[bytes[at]]) at++;
      const byte = bytes[at++];
      if (byte === QUOTE) {
        while (bytes[at] !== QUOTE) at += bytes[at] === BACKSLASH ? 2 : 1;
        at++;
      } else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) depth++;
      else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) depth--;
      else if (byte === SLASH || byte === BACKTICK) at = this.next(at - 1);
    } while (depth > 0);
    return at;
  }

  /** Visits the members of an object or a list until `visit` gives false. In a list, `key` is −1. */
  each(container: number, visit: (value: number, index: number, key: number) => unknown): void {
    const { bytes } = this;
    const keyed = bytes[container] === OPEN_BRACE;
    const closer = bytes[container] + 2;
    for (let at = this.next(container + 1), index = 0; bytes[at] !== closer; index++) {
      const value = keyed ? this.next(this.next(this.end(at)) + 1) : at;
      if (visit(value, index, keyed ? at : -1) === false) return;
      at = this.next(this.end(value));
      if (bytes[at] === COMMA) at = this.next(at + 1);
    }
  }

  isContainer(at: number): boolean {
    return this.bytes[at] === OPEN_BRACE || this.bytes[at] === OPEN_BRACKET;
  }

  /** The count of members; 0 for what is no container. */
  size(at: number): number {
    let size = 0;
    if (this.isContainer(at)) this.each(at, () => ++size);
    return size;
  }

  /** The first members, with their keys or indices. */
  members(at: number, most = Infinity): [key: string, value: number][] {
    const members: [string, number][] = [];
    if (!this.isContainer(at)) return members;
    this.each(at, (value, index, key) => members.push([key < 0 ? String(index) : this.text(key), value]) < most);
    return members;
  }

  /** Whether two strings are spelled alike. */
  same(a: number, b: number): boolean {
    const { bytes } = this;
    for (let k = 1; bytes[a + k] === bytes[b + k]; k++) {
      if (bytes[a + k] === QUOTE) return true;
      if (bytes[a + k] === BACKSLASH && bytes[a + ++k] !== bytes[b + k]) break;
    }
    return false;
  }

  number(at: number): number {
    const value = numberFromBytes(this.bytes, at, this.end(at), DOT);
    return Number.isNaN(value) ? Number(this.text(at)) : value;
  }

  /** A string's content; '' for null; anything else as the file has it, but on one line and as strict JSON. */
  text(at: number): string {
    const kind = this.kind(at);
    if (kind === 'null') return '';
    const text = utf8.decode(this.bytes.subarray(at, this.end(at)));
    if (this.isContainer(at)) return LENIENT.test(text) ? this.strict(at) : text.replace(/\s*[\r\n]\s*/g, ' ');
    if (kind !== 'string') return text;
    return text.includes('\\') ? (JSON.parse(text.replace(/\t/g, '\\t')) as string) : text.slice(1, -1);
  }

  fault(at: number, expected: string): InputError {
    const { bytes } = this;
    const rest = utf8.decode(bytes.subarray(at, Math.min(at + 20, lineEnd(bytes, at))));
    const found = at >= bytes.length ? 'the file ends' : rest === '' ? 'the line ends' : `it has ${quoted(rest)}`;
    const line = lineAt(bytes, Math.min(at, bytes.length - 1));
    return new InputError(`Line ${line} is not valid JSON: ${found} where ${expected} was expected.`);
  }

  private strict(at: number): string {
    const kind = this.kind(at);
    if (kind === 'string') return JSON.stringify(this.text(at));
    if (kind === 'number') return String(this.number(at)).replace(/-?Infinity/, 'null');
    if (!this.isContainer(at)) return /^[tf]/.test(this.text(at)) ? this.text(at) : 'null';
    const members = this.members(at).map(
      ([key, value]) => (kind === 'object' ? `${JSON.stringify(key)}:` : '') + this.strict(value),
    );
    return kind === 'object' ? `{${members.join(',')}}` : `[${members.join(',')}]`;
  }

  private checkString(start: number): number {
    const { bytes } = this;
    for (let at = start + 1; ; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) return at + 1;
      if (byte === BACKSLASH) {
        const escape = String.fromCharCode(...bytes.subarray(++at, at + (bytes[at] === 117 ? 5 : 1)));
        if (!/^(?:["\\/bfnrt]|u[\da-fA-F]{4})$/.test(escape)) throw this.fault(at - 1, 'an escape such as \\n');
      } else if (!(byte >= SPACE || byte === 9)) {
        throw this.fault(at, byte === LF || byte === CR || at >= bytes.length ? 'a closing quote' : 'text');
      }
    }
  }

  private checkBare(start: number): number {
    const { bytes } = this;
    let end = start;
    while (BARE[bytes[end]]) end++;
    const isNumber = this.kind(start) === 'number';
    if (isNumber && !Number.isNaN(numberFromBytes(bytes, start, end, DOT))) return end;
    const word = utf8.decode(bytes.subarray(start, end));
    if (isNumber ? /^-?\d+(?:\.\d*)?(?:e[+-]?\d+)?$/i.test(word) : WORD.test(word)) return end;
    throw this.fault(start, 'a value');
  }
}
