// Headers that follow a program's own convention: PLUMED, Grace, LAMMPS, Orange, names in comments, a line of units.
import { isMissing, isNumber } from '../numbers/spelling';
import type { Role } from '../table';
import { isRule, isWord, type Heading } from './heading';
import { Records } from './records';
import { isBlank, type SampleRecord } from './sample';

export interface Declared {
  names: string[];
  roles?: (Role | undefined)[];
  /** The line that gives the names, or the first of those that do. */
  line: number;
  /** The first line below the header. */
  bodyLine: number;
}

const HEAD_BYTES = 1 << 20;
const REMARK = /^\s*(?:[#%@;!]|\/\/|$)/;
const REMARK_MARK = /^\s*(?:[#%;!]+|\/\/)\s*/;
const FIELDS = /^#!\s*FIELDS\s+(.*)/;
const LABELLED = /^(?:(?:column(?: name)?s?|fields|variables|format|labels)\s*[:=]|ITEM: ATOMS)\s*(.*)/i;
const NUMBERED = /^(?:col(?:umn|\.)?\s*(\d+)\s*[:=)-]?\s*(\S.*)|(\d+)[:.)]?\s+(\S+).*)$/i;
const BASE_UNIT = String.raw`(?:[fpnuµμmcdkMG]?(?:m|s|g|l|L|mol|Hz|Pa|W|V|A|J|N|eV|cal|bar|rad|M|T|S|Ω|ohm)|K|Å|deg(?:rees?|C|F)?|°[CF]?|%|1|min|h|sec|atm|rpm|pp[mb]|dB|px|a\.?u\.?|counts?|units?)(?:\^?-?[1-4²³])?`;
const UNIT = new RegExp(String.raw`^(?:[([].*[)\]]|${BASE_UNIT}(?:[/*· ]${BASE_UNIT})*)$`);
const DASH = /^[-–—]{1,2}$/;

/** The lines at the top of a file, down to the first that is no remark, which is left out. */
export function remarksAtTop(bytes: Uint8Array): string[] {
  const decoder = new TextDecoder();
  const start = decoder.decode(bytes.subarray(0, 64));
  if (!REMARK.test(start) && !start.startsWith('ITEM:')) return [];
  const lines = decoder.decode(bytes.subarray(0, HEAD_BYTES)).split(/\r\r\n|\r\n?|\n/);
  if (start.startsWith('ITEM:')) return lines.slice(0, lines.findIndex((line) => line.startsWith('ITEM: ATOMS')) + 1);
  return lines.slice(
    0,
    Math.max(
      0,
      lines.findIndex((line) => !REMARK.test(line)),
    ),
  );
}

/** The names that remarks give to a table of this width that has no header of its own. */
export function namesInRemarks(remarks: string[], width: number, separator: string): Declared | undefined {
  const found = plumed(remarks, width) ?? grace(remarks, width) ?? commented(remarks, width, separator);
  return found && { names: found.names, line: found.at + 1, bodyLine: remarks.length + 1 };
}

type Names = { names: string[]; at: number } | undefined;

/** The names on a line that PLUMED writes at each start. */
export const fieldsIn = (line: string): string[] | undefined => FIELDS.exec(line)?.[1].trim().split(/\s+/);

function plumed(remarks: string[], width: number): Names {
  const at = remarks.findLastIndex((line) => FIELDS.test(line));
  const names = fieldsIn(remarks[at] ?? '');
  return names?.length === width ? { names, at } : undefined;
}

/** In .xvg files, the x axis names the first column and the legends the others. */
function grace(remarks: string[], width: number): Names {
  const at = remarks.findIndex((line) => /^@\s*(?:title|[xy]axis|TYPE|legend|s\d+)\b/.test(line));
  if (at < 0) return undefined;
  const names = Array.from({ length: width }, () => '');
  let up = '';
  for (const line of remarks) {
    const match = /^@\s*(?:([xy])axis\s+label|s(\d+)\s+legend|legend\s+string\s+(\d+))\s+"(.*)"/.exec(line);
    if (!match) continue;
    const [, axis, set, oldSet, marked] = match;
    // Backslashes switch fonts, and raise or lower the text.
    const name = marked.replace(/\\f\{[^}]*\}|\\[a-zA-Z\d+-]/g, '');
    const column = axis ? 0 : Number(set ?? oldSet) + 1;
    if (axis === 'y') up = name;
    else if (column < width) names[column] = name;
  }
  if (width > 1) names[1] ||= up;
  return { names, at };
}

/** A labelled list, a line for each column, or the last line that has a word for each, below which stand only settings. */
function commented(remarks: string[], width: number, separator: string): Names {
  const lines = remarks.map((line) => line.replace(REMARK_MARK, '').trim());
  const fitting = (text: string) =>
    splits(text, separator).find((names) => names.length === width && names.every(isName));
  for (let at = lines.length - 1; at >= 0; at--) {
    const names = LABELLED.test(lines[at]) && fitting(LABELLED.exec(lines[at])![1]);
    if (names) return { names, at };
  }
  const numbered = lines.flatMap((line, at) => {
    const [, a, whole, b, word] = NUMBERED.exec(line) ?? [];
    return (a ?? b) ? [{ at, number: Number(a ?? b), name: whole ?? word }] : [];
  });
  const counts = numbered.every(({ number, name }, k) => number === numbered[0].number + k && isWord(name));
  if (width > 1 && numbered.length === width && counts) {
    return { names: numbered.map(({ name }) => name), at: numbered[0].at };
  }
  let units: Names;
  for (let at = lines.length - 1; at >= 0; at--) {
    const names = fitting(lines[at]);
    if (names && !isUnitsLine(names)) return { names, at };
    if (names) units ??= { names, at };
    else if (/\p{L}/u.test(lines[at]) && !/[=:]|^SET /.test(lines[at]) && !isUnitsLine(lines[at].split(/\s+/))) break;
  }
  return units;
}

const isName = (cell: string): boolean => /\p{L}/u.test(cell) && !isNumber(cell) && !/=|:$|: /.test(cell);

/** The ways to cut a line into names, the likeliest first. */
function splits(text: string, separator: string): string[][] {
  const by = (gap: string) => {
    const records = new Records(new TextEncoder().encode(text), gap);
    return records.next() ? records.texts().map((name) => name.trim()) : [];
  };
  // "1:time", and a unit that stands apart from its name, as in "time (ps)".
  const words = (text.match(/[^\s([]+\S*(?:\s+[([][^)\]]*[)\]])?/g) ?? []).map((word) => word.replace(/^\d+[:_]/, ''));
  return [...(separator.startsWith(' ') ? [] : [by(separator)]), by(','), by('\t'), words, by('  '), by(' ')].map(
    (names) => names.map((name) => name.replace(/^"(.*)",?$/, '$1')),
  );
}

function isUnitsLine(cells: string[]): boolean {
  const filled = cells.map((cell) => cell.trim()).filter(Boolean);
  return filled.length > 0 && filled.every((cell) => DASH.test(cell) || UNIT.test(cell)) && !filled.some(isNumber);
}

const ORANGE_TYPES: Record<string, Role | undefined> = {
  c: undefined,
  continuous: undefined,
  d: 'category',
  discrete: 'category',
  s: 'text',
  string: 'text',
  text: 'text',
  basket: 'text',
  t: 'date',
  time: 'date',
};
const ORANGE_FLAGS = /^(?:(?:class|meta|weight|ignore|[cmwi]|\S+=(?:\\ |\S)*)(?:\s+|$))*$/;
const ORANGE_PREFIX = /^(?=\w)([cmi]?)([CDTS]?)#(?=\S)/;

const orangeRole = (type: string, flags: string): Role | undefined =>
  /(^| )c(lass)?( |$)/.test(flags)
    ? 'class'
    : /(^| )(meta|weight|ignore|[mwi])( |$)/.test(flags)
      ? 'unused'
      : type.includes(' ')
        ? 'category'
        : ORANGE_TYPES[type];

/** Orange has a line of types and one of flags below the names, or both as a prefix of each name. */
function orange([top, second, third]: SampleRecord[], width: number): Declared | undefined {
  if (top.cells.length !== width) return undefined;
  const { line } = top;
  const prefixes = top.cells.map((name) => ORANGE_PREFIX.exec(name));
  if (prefixes.some((prefix) => prefix?.[0].length === 3) || prefixes.filter(Boolean).length > 1) {
    const roles = prefixes.map((prefix) => (prefix ? orangeRole(prefix[2].toLowerCase(), prefix[1]) : undefined));
    return { names: top.cells.map((name) => name.replace(ORANGE_PREFIX, '')), roles, line, bodyLine: line + 1 };
  }
  if (second?.line !== line + 1 || !third || !top.cells.some(isWord)) return undefined;
  const types = second.cells.map((cell) => cell.trim());
  const keywords = types.filter((type) => Object.hasOwn(ORANGE_TYPES, type));
  if (!types.every((type) => type === '' || keywords.includes(type) || type.includes(' '))) return undefined;
  const flagged = third.line === line + 2 && third.cells.every((cell) => ORANGE_FLAGS.test(cell.trim()));
  const spelled = keywords.some((type) => type === 'continuous' || type === 'discrete');
  if (keywords.length === 0 || !(spelled || third.line > line + 2 || (flagged && width > 1))) return undefined;
  const roles = top.cells.map((_, f) => orangeRole(types[f] ?? '', (flagged && third.cells[f]?.trim()) || ''));
  return { names: top.cells, roles, line, bodyLine: line + (flagged ? 3 : 2) };
}

/** The header that the first lines declare, where `heading`, the plain guess, would miss or misread it. */
export function namesInRecords(sample: SampleRecord[], heading: Heading, separator: string): Declared | undefined {
  const { width, names, numeric, body, line } = heading;
  const declared = orange(sample, width);
  if (declared) return declared;
  const at = sample.findIndex((record) => record.line === line);
  const above = sample[at - 1];
  if (!names) {
    // A program that quotes the whole header as one cell.
    const inner = above?.cells.length === 1 && above.line === line - 1 && splits(above.cells[0], separator)[0];
    const fits = inner && width > 1 && inner.length === width && inner.every((name) => name === '' || isName(name));
    return fits && !separator.startsWith(' ') ? { names: inner, line: above.line, bodyLine: line } : undefined;
  }
  if (above?.line === line - 1 && above.cells.length === width && isUnitsLine(names)) {
    const named = above.cells.every((name, f) => isWord(name) || (f === 0 && isBlank(name)));
    if (named && !isRule(above.cells)) return { names: above.cells, line: above.line, bodyLine: line + 1 };
  }
  // Dashes for "no unit" could be gaps, but then other rows would have them too.
  const [first, ...rest] = body;
  const isDash = (cell: string, f: number) => numeric[f] && DASH.test(cell.trim());
  const isUnits =
    first?.line === line + 1 && isUnitsLine(first.cells) && first.cells.some((cell, f) => numeric[f] && !isBlank(cell));
  const isOwnText = (cell: string, f: number) =>
    !numeric[f] && !isMissing(cell) && rest.some(({ cells }) => cells[f] === cell);
  if (!isUnits || !first.cells.some(isDash) || first.cells.some(isOwnText)) return undefined;
  return rest.some(({ cells }) => cells.some(isDash)) ? undefined : { names, line, bodyLine: line + 2 };
}
