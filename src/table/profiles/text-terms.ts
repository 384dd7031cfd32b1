/** A column's cells as terms: each cell is a category, or, where cells seldom repeat or are long, its words are. */
import type { TermKind } from '../../engine/scores/terms';
import { isMissing } from '../numbers/spelling';

/** Of a cell. The start of a text tells enough. */
const READ_CHARACTERS = 1000;
const LONGEST_CATEGORY = 60;

const WORD = /\p{L}[\p{L}\p{M}]+(?:['’-][\p{L}\p{M}]+)*/gu;
/** Scripts that put no spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

let segmenter: Intl.Segmenter | undefined;

function wordsOf(text: string): string[] {
  const lower = text.slice(0, READ_CHARACTERS).normalize().toLowerCase();
  if (!UNSPACED.test(lower) || !Intl.Segmenter) return [...new Set(lower.match(WORD))];
  segmenter ??= new Intl.Segmenter('en', { granularity: 'word' });
  const segments = Array.from(segmenter.segment(lower), ({ segment }) => segment);
  return [...new Set(segments.filter((segment) => /^\p{L}./u.test(segment) || UNSPACED.test(segment)))];
}

/** `kind` is given where the table says what the column is. */
export function termsOfCells(cells: string[], kind?: TermKind): { kind: TermKind; termsAt: string[][] } {
  const texts = cells.map((cell) => (isMissing(cell.trim()) ? '' : cell.trim()));
  const known = texts.filter(Boolean);
  const length = known.reduce((sum, text) => sum + text.length, 0) / known.length;
  kind ??= new Set(known).size > known.length / 2 || length > LONGEST_CATEGORY ? 'words' : 'categories';
  return { kind, termsAt: texts.map((text) => (!text ? [] : kind === 'words' ? wordsOf(text) : [text])) };
}
