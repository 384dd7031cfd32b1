// A list of numbers in one cell, as Python, NumPy, PyTorch, R, Julia and databases print it.
import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  CLOSE_PAREN,
  COMMA,
  DOT,
  OPEN_BRACE,
  OPEN_BRACKET,
  OPEN_PAREN,
  QUOTE,
  SEMICOLON,
  SPACE,
} from '../ascii';
import { numberFromBytes } from './from-bytes';
import { isMissing, isPlainNumber } from './spelling';

/** `bare` has no brackets. `cut` has "..." in place of most of its numbers. */
export type ListForm = 'bracketed' | 'bare' | 'cut';

const APOSTROPHE = 39;
const BAR = 124;
const LONGEST_AFFIX = 120;
const LONGEST_NUMBER = 64;
/** What may stand before the opening bracket, such as `tensor(` or `Float32`, and after the closing one. */
const PREFIX = /^(?:<tf\.Tensor.*=)?(?:[\w.]*(?:array|tensor|vector|list|matrix|(?:float|int)\d*)|c)?\(?\s*$/i;
const SUFFIX = /^(?:(?:\s*,[^[\]]*)?\s*\)>?|::[\w()[\]]+)?$/;
/** What NumPy 2 and others put around each number of a list. */
const SCALAR = /^(?:(?:np|numpy)\.\w+|tensor|array|Decimal)$/;

const utf8 = new TextDecoder();
const textOf = (bytes: Uint8Array, start: number, end: number) => utf8.decode(bytes.subarray(start, end));

/** 1 for the bytes that end a number. */
const STOPS = new Uint8Array(256).fill(1, 0, SPACE + 1);
for (const stop of ',;|()[]{}\'"\\') STOPS[stop.charCodeAt(0)] = 1;

/** Reads lists from UTF-8. Each `read` overwrites the numbers of the last. */
export class ListCell {
  /** The first `count` are those of the last list: NaN for what is missing or not finite. */
  numbers: number[] = [];
  /** Where each of them starts. */
  starts: number[] = [];
  count = 0;

  /** The form of the list in `bytes[start..end)`, or nothing if the cell is no list. Quotes may still be escaped. */
  read(bytes: Uint8Array, start: number, end: number): ListForm | undefined {
    let [from, to] = [start, end];
    while (from < to && bytes[from] <= SPACE) from++;
    while (to > from && bytes[to - 1] <= SPACE) to--;
    this.count = 0;
    const open = openingBracket(bytes, from, to);
    if (open < 0) return this.items(bytes, from, to) === 'bracketed' && this.count > 0 ? 'bare' : undefined;

    const closer = bytes[open] === OPEN_PAREN ? CLOSE_PAREN : bytes[open] === OPEN_BRACE ? CLOSE_BRACE : CLOSE_BRACKET;
    let close = to - 1;
    while (close > open && bytes[close] !== closer) close--;
    if (close === open || to - close > LONGEST_AFFIX) return undefined;
    if (open > from && !PREFIX.test(textOf(bytes, from, open))) return undefined;
    if (close < to - 1 && !SUFFIX.test(textOf(bytes, close + 1, to))) return undefined;
    // A batch of one, [[1, 2]], is the same list.
    let depth = 1;
    while (bytes[open + depth] === bytes[open] && bytes[close - depth] === closer) depth++;
    return this.items(bytes, open + depth, close - depth + 1);
  }

  /** One kind of mark parts all numbers, or else blanks do. Between semicolons, a comma is a decimal mark. */
  private items(bytes: Uint8Array, start: number, end: number): ListForm | undefined {
    const { numbers, starts } = this;
    const commaIsDecimal = bytes.subarray(start, Math.min(end, start + LONGEST_NUMBER)).includes(SEMICOLON);
    let count = 0;
    let usualGap = 0;
    let gap = SPACE;
    let cut = false;
    for (let at = start; at < end;) {
      const byte = bytes[at];
      if (STOPS[byte]) {
        if (byte === COMMA || byte === SEMICOLON || byte === BAR) {
          if (gap !== SPACE || count === 0) return undefined;
          gap = byte;
        } else if (byte === BACKSLASH) at++;
        else if (byte > SPACE && byte !== QUOTE && byte !== APOSTROPHE) return undefined;
        at++;
        continue;
      }
      if (count > 0 && gap !== (usualGap ||= gap)) return undefined;
      gap = SPACE;
      let first = at;
      while (at < end && (!STOPS[bytes[at]] || (commaIsDecimal && bytes[at] === COMMA))) at++;
      let last = at;
      if (at < end && bytes[at] === OPEN_PAREN) {
        if (!SCALAR.test(textOf(bytes, first, at))) return undefined;
        first = at + (bytes[at + 1] === APOSTROPHE ? 2 : 1);
        for (last = first; last < end && !STOPS[bytes[last]];) last++;
        for (at = last; at < end && bytes[at] !== CLOSE_PAREN;) at++;
        at++;
      }
      let value = numberFromBytes(bytes, first, last, DOT);
      if (Number.isNaN(value)) {
        const word = last - first > LONGEST_NUMBER ? 'long' : textOf(bytes, first, last).replace(',', '.');
        if (word === '...' || word === '…') cut = true;
        else if (isPlainNumber(word)) value = Number(word);
        else if (!isMissing(word)) return undefined;
      }
      starts[count] = first;
      numbers[count++] = Number.isFinite(value) ? value : NaN;
    }
    this.count = count;
    return cut ? 'cut' : 'bracketed';
  }
}

/** The first square bracket or brace near the start, or else the first parenthesis; −1 if there is none. */
function openingBracket(bytes: Uint8Array, start: number, end: number): number {
  let parenthesis = -1;
  for (let at = start; at < Math.min(end, start + LONGEST_AFFIX); at++) {
    if (bytes[at] === OPEN_BRACKET || bytes[at] === OPEN_BRACE) return at;
    if (bytes[at] === OPEN_PAREN && parenthesis < 0) parenthesis = at;
  }
  return parenthesis;
}
