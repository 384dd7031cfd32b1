// Columns of a text format that declares its cells, as JSON and ARFF do, gathered without a string for each cell.
import { findMarks, type Marks } from '../numbers/decimal-mark';
import { mayHoldNumbers, NumberColumn } from '../numbers/number-column';
import type { DecimalMark } from '../read-options';

export const SAMPLE_ROWS = 300;

/** A collector for each column whose sample may hold numbers. `texts` are the sample's cells that could have any mark. */
export function numberColumns(
  samples: string[][],
  texts: string[][],
  rowCount: number,
  decimal?: DecimalMark,
): { collectors: (NumberColumn | undefined)[]; marks: Marks } {
  const marks = findMarks(texts, decimal, ',');
  const collectors = samples.map((sample, c) =>
    mayHoldNumbers(sample) ? new NumberColumn(rowCount, marks.shown[c] ?? marks.decimal) : undefined,
  );
  return { collectors, marks };
}
