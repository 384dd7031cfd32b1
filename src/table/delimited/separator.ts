import { InputError } from '../../engine/input-error';
import { TAB } from '../ascii';
import { isMissing, isNumber } from '../numbers/spelling';
import type { Doubt } from '../read-options';
import { kindOfCell } from '../vector-cells';
import { quoted } from '../wording';
import { sampleRecords, usualWidth, withoutComments, type SampleRecord } from './sample';

/** Each separator with its head start: the less often a character occurs inside cells, the more it proves. */
const CANDIDATES = { '\t': 0.6, ';': 0.5, '|': 0.45, ',': 0.3, ' ': 0.03, '  ': 0.02, ':': -0.5 };
/** A table of one column is read with the separator that it is least likely to hold. */
const NONE = '\t';
const SAMPLE_BYTES = 4_000_000;

export function checkSeparator(separator: string): void {
  const isCharacter = separator.length === 1 && separator < '\x7f' && !/["\r\n]/.test(separator);
  if (isCharacter || separator === '  ') return;
  throw new InputError(`${quoted(separator)} cannot be a separator. Give one ASCII character other than a quote.`);
}

/**
 * The separator under which the first lines have the same number of fields and most of their text is numbers. With
 * `lists`, vectors count as numbers.
 */
export function findSeparator(bytes: Uint8Array, skip?: number, lists = true): { separator: string; doubt?: Doubt } {
  const declared = /^"?sep=([\t -!#-~])"?[\r\n]/i.exec(String.fromCharCode(...bytes.subarray(0, 8)));
  if (declared) return { separator: declared[1] };

  const head = bytes.subarray(0, SAMPLE_BYTES);
  const present = Object.entries(CANDIDATES).filter(
    ([gap]) => gap === NONE || head.includes(gap.charCodeAt(0)) || (gap[0] === ' ' && head.includes(TAB)),
  );
  const trials = present.map(([separator, headStart]) => {
    const sample = withoutComments(sampleRecords(head, separator, skip, lists));
    const width = usualWidth(sample);
    const counts = lists ? numbersOrVectors(sample, width, separator) : isNumber;
    return { separator, sample, width, score: score(sample, width, width > 1 ? headStart : 0, counts) };
  });
  const best = trials.reduce((a, b) => (b.score > a.score ? b : a));

  // Under a single name, 1,5 is more likely one and a half than two fields.
  const lines = trials[0].sample.map(({ cells }) => cells.join(NONE));
  const oneName = best.sample[0]?.cells.length === 1 && !isNumber(lines[0]);
  if (best.separator === ',' && best.width > 1 && oneName && lines.slice(1).every(isValue)) {
    const message = `${quoted(lines[1])} was read as one number, since the header has one name. It could be several.`;
    return { separator: NONE, doubt: { option: 'separator', message } };
  }
  return { separator: best.separator };
}

const isValue = (cell: string): boolean => isNumber(cell) || isMissing(cell);

/** Numbers without brackets are one cell only under a header, or beside a name: else they are a row left uncut. */
function numbersOrVectors(sample: SampleRecord[], width: number, separator: string): (cell: string) => boolean {
  const top = sample[0]?.cells ?? [];
  const isName = (cell: string) => !isNumber(cell) && !kindOfCell(cell) && !/\s\d+\.\d/.test(cell);
  const headed = top.length === width && top.every(isName);
  const bare = width > 1 && /[\t;|,]/.test(separator) && (headed || (separator !== '\t' && isName(top[0])));
  return (cell) => {
    const kind = isNumber(cell) || kindOfCell(cell);
    return kind === 'bare' ? bare : kind !== undefined;
  };
}

function score(sample: SampleRecord[], width: number, headStart: number, counts: (cell: string) => boolean): number {
  let [agreeing, numeric, all] = [0, 0, 0];
  for (const { cells } of sample) {
    if (cells.length !== width) continue;
    agreeing++;
    for (const cell of cells) {
      const { length } = cell.trim();
      all += length;
      if (counts(cell)) numeric += length;
    }
  }
  return all === 0 ? 0 : (agreeing / sample.length) * (numeric / all + headStart);
}
