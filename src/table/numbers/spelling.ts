// The ways in which people and programs spell a number, or the lack of one.
import type { DecimalMark } from '../read-options';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

const MISSING =
  /^(?:|n\/?a|n\.[ad]\.?|<na>|nat|null|nil|none|missing|undefined|\\n|[?.–—-]|--+|\.\.\.?|[+−-]?(?:nan|inf|infinity|∞|1\.#(?:inf|ind|qnan)0*)|#(?:n\/a|na|nv|div\/0!|value!|num!|ref!|name\?|null!))$/i;

/** Groups are of three digits, or of two before the last, as in India. */
const unsigned = (mark: string, group: string): RegExp =>
  new RegExp(
    String.raw`^(\d*|[1-9]\d{0,2}([${group}\s'’_])(?:(?:\d{3}\2)*|(?:\d{2}\2)+)\d{3})(?:[${mark}](\d*))?(?:[ed]([+-]?\d{1,4}))?$`,
    'i',
  );
const UNSIGNED = { '.': unsigned('.', ','), ',': unsigned(',', '.') };

const CURRENCY = /^(?:US|R)?\p{Sc}\s?|\s?\p{Sc}$|^(?:USD|EUR|GBP|CHF|JPY)\s|\s(?:USD|EUR|GBP|CHF|JPY)$/u;
/** Longer text is no number, and need not meet the patterns. */
const LONGEST = 400;
const FULL_WIDTH_OFFSET = 0xfee0;

export const otherMark = (mark: DecimalMark): DecimalMark => (mark === '.' ? ',' : '.');

/** Whether a cell says that there is no finite value: empty, NA, NaN, Inf, #DIV/0! and the like. */
export const isMissing = (text: string): boolean => MISSING.test(text.trim());

/** Whether a cell is a number as a program would write it. */
export const isPlainNumber = (text: string): boolean => PLAIN.test(text);

/** Whether a cell is a number under either decimal mark. */
export const isNumber = (text: string): boolean =>
  !Number.isNaN(parseNumber(text, '.')) || !Number.isNaN(parseNumber(text, ','));

/** Digits that would not survive as a number: 007, or a 19-digit key. */
export const isCode = (text: string): boolean =>
  /^0\d+$/.test(text) || (/^-?\d{16,}$/.test(text) && String(Number(text)) !== text);

/**
 * Reads 1234.5, 1,234.5, 1 234.5, 1.2345D3, $1,234.50, (12) and 12- as −12, and 12% as 0.12.
 * NaN if the text is no number under this mark; ±Infinity if it overflows.
 */
export function parseNumber(text: string, mark: DecimalMark): number {
  if (mark === '.' && PLAIN.test(text)) return Number(text);
  if (text.length > LONGEST || !/[\d０-９]/.test(text)) return NaN;
  let rest = text
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .replace(/[−–]/g, '-')
    .replace(/\p{Cf}/gu, '')
    .trim()
    .replace(/^="(.*)"$|^'(.*?)'?$/, '$1$2')
    .replace(CURRENCY, '');
  const negative = /^-(.*)$|^\((.*)\)$|^(.*)-$/.exec(rest);
  rest = negative ? (negative[1] ?? negative[2] ?? negative[3]) : rest.replace(/^\+/, '');
  rest = rest.replace(CURRENCY, '');
  const percent = rest.endsWith('%');
  const parts = UNSIGNED[mark].exec((percent ? rest.slice(0, -1) : rest).trim());
  if (!parts) return NaN;
  const [, whole, , fraction = '', exponent = '0'] = parts;
  if (whole + fraction === '') return NaN;
  const value = Number(`${whole.replace(/\D/g, '')}.${fraction}e${Number(exponent) - (percent ? 2 : 0)}`);
  return negative ? -value : value;
}
