import { checkLimit } from '../limits';
import { isNumber } from '../numbers/spelling';
import { Records } from './records';

export interface SampleRecord {
  cells: string[];
  line: number;
  /** Whether blank lines stand between this record and the one before. */
  afterBlank: boolean;
  /** The record as the file has it. */
  bytes: Uint8Array;
}

/** Enough to see past any preamble. A wide table gets fewer records, but never too few to compare. */
const MOST_RECORDS = 300;
const FEWEST_RECORDS = 12;
const ENOUGH_BYTES = 100_000;

export const isBlank = (cell: string): boolean => cell.trim() === '';

/** Error values such as #N/A are cells, not comments. */
export const COMMENT_MARK = /^\s*(?:#+(?!N\/A|[A-Z/0]+[!?])|%+|\/\/)\s*/;

export const isComment = (cells: string[]): boolean => COMMENT_MARK.test(cells[0] ?? '');

/** The first records that are not blank. Comments are among them but do not count towards the size. */
export function sampleRecords(
  bytes: Uint8Array,
  separator: string,
  skip = 0,
  lists = true,
  most = MOST_RECORDS,
): SampleRecord[] {
  const records = new Records(bytes, separator, lists);
  records.skipLines(skip);
  const sample: SampleRecord[] = [];
  let afterBlank = false;
  let [taken, takenBytes] = [0, 0];
  while (taken < FEWEST_RECORDS || (taken < most && takenBytes < ENOUGH_BYTES)) {
    const { position, line } = records;
    if (!records.next() || sample.length > 20 * MOST_RECORDS) break;
    checkLimit('columns', records.count);
    const cells = records.texts();
    const blank = cells.every(isBlank);
    if (!blank) sample.push({ cells, line, afterBlank, bytes: bytes.subarray(position, records.position) });
    afterBlank = blank;
    if (blank || isComment(cells)) continue;
    taken++;
    takenBytes += records.position - position;
  }
  return sample;
}

/** The records that tell most about the table: all but comments, unless hardly any others are left. */
export function withoutComments(sample: SampleRecord[]): SampleRecord[] {
  const plain = sample.filter(({ cells }) => !isComment(cells));
  return plain.length > 1 || plain.length === sample.length ? plain : sample;
}

/** The most frequent count of fields. Lines without numbers count little, so that a preamble cannot win. */
export function usualWidth(sample: SampleRecord[]): number {
  const votes = new Map<number, number>();
  for (const { cells } of sample) {
    votes.set(cells.length, (votes.get(cells.length) ?? 0) + (cells.some(isNumber) ? 1 : 0.05));
  }
  return [...votes].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}
