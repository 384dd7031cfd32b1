// Decides which columns are measurements to cluster on, from their names and their values.
import { isCode, isMissing } from './numbers/spelling';
import type { Numbers, Role, Vector } from './table';

export interface RoleEvidence {
  /** As in the file: '' for an empty header cell, undefined without a header. */
  name: string | undefined;
  values?: Numbers;
  vector?: Vector;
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
const RESULT_NAMES = ['cluster', 'center', 'rho', 'delta', 'parent'];

/** A code for classes takes few values, each several times, with hardly a gap between them. */
const MOST_CLASSES = 100;
const ROWS_PER_CLASS = 5;
/** Fewer rows than this count upwards by chance too often. */
const SHORTEST_COUNTER = 4;

export function detectRoles(columns: RoleEvidence[]): Role[] {
  const names = columns.map(({ name }) => (name === undefined ? undefined : words(name)));
  // With one or two numeric columns, a guess from the values would leave little or nothing to cluster.
  const plain = columns.length <= 2 && columns.every(({ values }) => values);
  const roles = columns.map((column, c) => column.role ?? roleOf(column, names[c], c === 0, plain));

  const results = names.findLastIndex((_, c) => RESULT_NAMES.every((name, k) => names[c + k]?.startsWith(name)));
  if (results > 0) roles.fill('class', results, results + RESULT_NAMES.length);

  const features = () => columns.filter((_, c) => roles[c] === 'feature');
  const last = columns.length - 1;
  if (roles[last] === 'feature' && !columns[last].role && !roles.includes('class') && features().length > 2) {
    // Beside other columns of small whole numbers, the last one is just one more count or rating.
    const isCodes = ({ values }: RoleEvidence) => values !== undefined && isClassCode(values);
    if (isCodes(columns[last]) && !features().slice(0, -1).some(isCodes)) roles[last] = 'class';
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
  const ranks = columns.map(({ vector }, c) =>
    !vector || roles[c] !== 'feature' || vector.parts.length < 2 ? 0 : vector.place ? Infinity : vector.parts.length,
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
  if (vector) return named(CLASS_NAME) ? 'class' : named(IDS_NAME) ? 'id' : 'feature';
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
