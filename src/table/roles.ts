// Decides which columns are measurements to cluster on, from their names and their values.
import { isCode, isMissing } from './numbers/spelling';
import { sequenceOf } from './sequences';
import type { Numbers, Role, Vector } from './table';

export interface RoleEvidence {
  /** As in the file: '' for an empty header cell, undefined without a header. */
  name: string | undefined;
  values?: Numbers;
  vector?: Vector;
  /** Whether the vector is one measurement among others, and not the whole point. */
  amongOthers?: boolean;
  /** Whether the cells are vectors that were cut short. The numbers beside them are no stand-in. */
  cut?: boolean;
  /** The first cells. */
  sample: string[];
  /** A role that the format itself states. */
  role?: Role;
}

const ID_NAME =
  /(^| )(id|uuid|guid|nr)$|^id |^(#|no|nr|idx|index|key|row|rowid|row ?names?|unnamed \d+|index level \d+|zip|zip ?code|postcode|postal code)$|^(row|sample|record|case|serial|point|obs|observation|subject|item|line|phone|account) (code )?(number|num|no|nr|index)$/;
const IDS_NAME = /(^| )(ids|indices|mask|tokens)$/;
const CLASS_NAME = /(^| )(class|label|cluster|target)(es|s)?( \d+)?$|^(ground truth|y true)$/;
const CATEGORY_NAME = /^(species|variety|group|category|type|kind|outcome|diagnosis)$/;
const DATE_NAME = /(^| )(date|datetime|timestamp)$|^(year|yr)$|^date /;
const DATE_CELL = /^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/. ](\d\d?|\p{L}{3,9})[-/. ]\d{2,4})([ T].*)?$|^\d\d?:\d\d/u;
/** A name that means the clock by itself, perhaps with a unit; and one that may also mean a duration or a count. */
const CLOCK_NAME =
  /^(# )?((sim|simulation|elapsed|run|md|rel|relative) ?)?(t|time|elapsed|time ?step|step|frame|iter|iteration|epoch|cycle|tick|snapshot)( (in )?([fpnuµμm]?s(ec)?|seconds?|min|minutes?|h|hours?|days?|a u|au|no|number|index))?$/;
const CLOCK_WORD = /(^| )(t|time|timestep|steps?|frames?|iter|iterations?|epochs?|generation|seconds?|secs?)( |$)/;
const COORDINATE_NAME = /(^| )([xyz]|lat|latitude|lon|lng|long|longitude)( |$)/;
const COUNT_NAME =
  /(^| )(n|num|number|count|total|age|size|tenure|(hour|day|week|month|year|room|visit|item|order|cylinder)s?|children)( |$)/;
const RATING_NAME = /(^| )(quality|grade|stage|type|group|category)$/;
const RESULT_NAMES = ['cluster', 'center', 'rho', 'delta', 'parent'];

/** A code for classes takes few values, each several times, with hardly a gap between them. */
const MOST_CLASSES = 100;
const ROWS_PER_CLASS = 5;
/** Fewer rows than this count upwards by chance too often. */
const SHORTEST_COUNTER = 4;
/** Of a clock that only its values show. */
const SHORTEST_CLOCK = 20;
/** A sorted measurement in whole numbers has ties: about five are due in this many rows for each unit of its step. */
const ROWS_PER_STEP = 15;
/** A table with this many codes for each measurement is one of ratings, whose codes are what there is to cluster. */
const MOSTLY_CODES = 4;

export function detectRoles(columns: RoleEvidence[]): Role[] {
  const names = columns.map(({ name }) => (name === undefined ? undefined : words(name)));
  // With one or two numeric columns, a guess from the values would leave little or nothing to cluster.
  const plain = columns.length <= 2 && columns.every(({ values }) => values);
  const roles = columns.map((column, c) => column.role ?? roleOf(column, names[c], c === 0, plain));
  const having = (wanted: Role) => columns.filter(({ values }, c) => roles[c] === wanted && values);
  columns.forEach((_, c) => {
    if (roles[c] !== 'feature' || columns[c].role) return;
    const role = sequenceRole(columns, c, names[c], plain);
    if (role && having('feature').length + columns.filter(({ vector }) => vector).length > 1) roles[c] = role;
  });

  const results = names.findLastIndex((_, c) => RESULT_NAMES.every((name, k) => names[c + k]?.startsWith(name)));
  if (results > 0) roles.fill('class', results, results + RESULT_NAMES.length);

  const last = columns.length - 1;
  if (roles[last] === 'feature' && !columns[last].role && !roles.includes('class') && having('feature').length > 2) {
    // Beside other columns of small whole numbers, the last one is just one more count or rating.
    const isCodes = ({ values }: RoleEvidence) => values !== undefined && isClassCode(values);
    const alone = isCodes(columns[last]) && !having('feature').slice(0, -1).some(isCodes);
    if (alone && !isCount(columns[last].values!, names[last] ?? '')) roles[last] = 'class';
  }

  const measurements = having('feature').length;
  if (measurements < 2 && having('category').length >= MOSTLY_CODES * measurements) {
    columns.forEach(({ values }, c) => roles[c] === 'category' && values && (roles[c] = 'feature'));
  }

  if (roles.includes('feature')) return besideVector(columns, roles);
  const spare = (['constant', 'date', 'id', 'class'] as const).find((role) =>
    columns.some((column, c) => roles[c] === role && column.values && !column.role),
  );
  // One row, identical rows, or a lone numeric column of any name are still points.
  if (spare !== 'constant' && !plain) return roles;
  return roles.map((role, c) => (role === spare && columns[c].values ? 'feature' : role));
}

/** A vector is clustered alone. Of several, that is a place, or else the longest. */
function besideVector(columns: RoleEvidence[], roles: Role[]): Role[] {
  if (columns.some(({ cut }) => cut) && !columns.some(({ vector }) => vector)) {
    return roles.map((role) => (role === 'feature' ? 'extra' : role));
  }
  const ranks = columns.map(({ vector, amongOthers }, c) =>
    !vector || amongOthers || roles[c] !== 'feature' || vector.parts.length < 2
      ? 0
      : vector.place
        ? Infinity
        : vector.parts.length,
  );
  const best = ranks.reduce((best, rank, c) => (rank > ranks[best] ? c : best), 0);
  return ranks[best] > 0 ? roles.map((role, c) => (role === 'feature' && c !== best ? 'extra' : role)) : roles;
}

function roleOf(
  { values, vector, sample }: RoleEvidence,
  name: string | undefined,
  first: boolean,
  plain: boolean,
): Role {
  const named = (pattern: RegExp) => name !== undefined && pattern.test(name);
  const rowNames = first && name === '';
  if (vector) {
    if (named(CLASS_NAME) && vector.parts.every(isWhole)) return 'class';
    if (named(IDS_NAME) && vector.parts.every(isWhole)) return 'id';
    return vector.parts[0].length > 1 && vector.parts.every(isConstant) ? 'constant' : 'feature';
  }
  if (!values) {
    const filled = sample.filter((cell) => !isMissing(cell));
    if (filled.length > 0 && filled.every((cell) => DATE_CELL.test(cell.trim()))) return 'date';
    if (named(ID_NAME) || rowNames) return 'id';
    return named(CLASS_NAME) || named(CATEGORY_NAME) ? 'class' : 'text';
  }
  if (named(CLASS_NAME)) return 'class';
  if ((named(ID_NAME) || rowNames) && isWhole(values)) return 'id';
  if (plain) return 'feature';
  if (named(DATE_NAME)) return 'date';
  if (sample.some(isCode) && isWhole(values) && !isClassCode(values)) return 'id';
  if (isConstant(values)) return 'constant';
  if (named(CATEGORY_NAME) && isWhole(values)) return 'class';
  return isCounter(values, first) ? 'id' : 'feature';
}

/** Whether a column is a clock or a counter, and not a measurement that the rows are sorted by. */
function sequenceRole(columns: RoleEvidence[], c: number, name = '', plain: boolean): 'time' | 'id' | undefined {
  const { values } = columns[c];
  const sequence = values && sequenceOf(values);
  if (!sequence) return undefined;
  const { restarts, repeats, step, regular, even } = sequence;
  if (CLOCK_NAME.test(name) && step > 0 && (even || (!repeats && (regular || c === 0)))) return 'time';
  if (CLOCK_WORD.test(name) && regular && even) return 'time';

  const run = values.length / (restarts.length + 1);
  if (plain || repeats || run < SHORTEST_CLOCK || COORDINATE_NAME.test(name)) return undefined;
  // The fast axis of a grid starts again each time that the slow one moves on.
  const isSlowAxis = ({ values: other }: RoleEvidence) =>
    other && restarts.every((row) => other[row] !== other[row - 1] && other[row - 1] === other[row - 2]);
  if (restarts.length > 2 && columns.some(isSlowAxis)) return undefined;
  if (regular) return Math.abs(step) === 1 && isWhole(values) ? 'id' : 'time';
  return run >= ROWS_PER_STEP * Math.abs(step) && isWhole(values) ? 'id' : undefined;
}

/** Classes are numbered from about 0, unless there are just two. Months from 6 to 12 are not. */
function isCount(values: Numbers, name: string): boolean {
  if (RATING_NAME.test(name)) return false;
  const seen = [...new Set(values)].filter((x) => !Number.isNaN(x));
  return COUNT_NAME.test(name) || (seen.length > 2 && Math.min(...seen) > 1);
}

/** "customerID" and "Customer_id" both become "customer id". */
const words = (name: string): string =>
  name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}#]+/gu, ' ')
    .trim();

const isWhole = (values: Numbers): boolean => values.every((x) => Number.isInteger(x) || Number.isNaN(x));

function isConstant(values: Numbers): boolean {
  const first = values.find((x) => !Number.isNaN(x));
  return values.every((x) => x === first || Number.isNaN(x));
}

/** Row numbers go up by one: from anywhere in the first column, from 0 or 1 in another. */
function isCounter(values: Numbers, first: boolean): boolean {
  const start = values[0];
  if (values.length < SHORTEST_COUNTER || !(first ? Number.isInteger(start) : start === 0 || start === 1)) return false;
  return values.every((x, row) => x === start + row);
}

function isClassCode(values: Numbers): boolean {
  const most = Math.min(MOST_CLASSES, values.length / ROWS_PER_CLASS);
  const seen = new Set<number>();
  for (const x of values) {
    if (Number.isNaN(x)) continue;
    if (!Number.isSafeInteger(x) || seen.add(x).size > most) return false;
  }
  return Math.max(...seen) - Math.min(...seen) <= 2 * seen.size;
}
