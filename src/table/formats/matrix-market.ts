// NIST's Matrix Market: a banner, comments, a line of sizes, then "row column value" entries or all values by column.
import { InputError } from '../../engine/input-error';
import { DOT, SPACE } from '../ascii';
import { checkShape } from '../limits';
import { lineEnd, nextLine } from '../lines';
import { numberFromBytes } from '../numbers/from-bytes';
import { isMissing, parseNumber } from '../numbers/spelling';
import type { ReadOptions } from '../read-options';
import type { Column, FileTable } from '../table';
import { numberText } from '../vectors';
import { counted, quoted } from '../wording';

const BANNER =
  /^%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|(?:unsigned-)?integer|pattern|complex)\s+(general|symmetric|skew-symmetric|hermitian)/i;
const PERCENT = 37;
const utf8 = new TextDecoder();

export function readMatrixMarket(bytes: Uint8Array, { transpose, layout }: ReadOptions): FileTable {
  const banner = utf8.decode(bytes.subarray(0, 200)).trimStart();
  const [, form, field, symmetry] = BANNER.exec(banner.toLowerCase()) ?? [];
  if (!form)
    throw new InputError(`${quoted(banner)} is not a banner such as "%%MatrixMarket matrix coordinate real general".`);
  if (field === 'complex')
    throw new InputError('The matrix holds complex numbers. Save their real parts or magnitudes.');
  const sparse = form === 'coordinate';
  const mirror = symmetry === 'general' ? 0 : symmetry === 'skew-symmetric' ? -1 : 1;

  const lines = new NumberLines(bytes);
  const [height, width, stated] = lines.next(sparse ? 3 : 2, 'the line of sizes');
  if (![height, width].every((size) => Number.isInteger(size) && size > 0) || (mirror && height !== width)) {
    throw new InputError(
      `Line ${lines.line} gives the size ${height} × ${width}, which a ${symmetry} matrix cannot have.`,
    );
  }
  const [rowCount, columnCount] = transpose ? [width, height] : [height, width];
  checkShape(rowCount, columnCount, 'cells');
  const values = Array.from({ length: columnCount }, () => new Float64Array(rowCount));
  const add = (i: number, j: number, value: number) => (transpose ? (values[i][j] += value) : (values[j][i] += value));
  const put = (i: number, j: number, value: number) => {
    add(i, j, value);
    if (mirror && i !== j) add(j, i, mirror * value);
  };

  if (sparse) {
    for (let entry = 0; entry < stated; entry++) {
      const [i, j, value] = lines.next(field === 'pattern' ? 2 : 3, 'all its entries');
      if (!(Number.isInteger(i) && i >= 1 && i <= height && Number.isInteger(j) && j >= 1 && j <= width)) {
        throw new InputError(`Line ${lines.line} has an entry at ${i}, ${j}, outside the ${height} × ${width} matrix.`);
      }
      put(i - 1, j - 1, field === 'pattern' ? 1 : value);
    }
  } else {
    for (let j = 0; j < width; j++) {
      for (let i = mirror === 0 ? 0 : mirror > 0 ? j : j + 1; i < height; i++)
        put(i, j, lines.next(1, 'all its values')[0]);
    }
  }
  if (lines.cut() > 0) throw new InputError(`Line ${lines.line} has more entries than the line of sizes gives.`);

  // In a graph, an entry that is left out is no distance of 0.
  const isGraph = sparse && stated * (mirror ? 2 : 1) < 0.8 * height * (width - 1);
  if (isGraph && layout === 'matrix') {
    throw new InputError('The matrix is sparse, so most pairs have no distance. Save all distances.');
  }
  const turn = `Each of its ${counted(rowCount, 'row')} is a point. If the points are its columns, as cells are in 10x files, transpose it.`;
  return {
    rowCount,
    columns: values.map((own, c): Column => ({ name: `x${c + 1}`, role: 'feature', values: own })),
    cells: (row) => values.map((own) => numberText(own, row)),
    cell: (row, c) => numberText(values[c], row),
    lineOf: (row) => row + 1,
    notes: sparse && !mirror && !transpose ? [turn] : [],
    reading: {
      options: { format: 'mtx', ...(transpose && { transpose }), ...(isGraph && { layout: 'points' }) },
      doubts: [],
    },
    misreadInVersion1: { how: 'The entries of the matrix were taken for its rows.', option: 'format' },
  };
}

/** The lines that are neither blank nor comments, as numbers. */
class NumberLines {
  line = 0;
  private at = 0;
  private readonly numbers = [0, 0, 0];

  constructor(private readonly bytes: Uint8Array) {}

  /** The next line's numbers, valid until the next call. */
  next(count: number, wanted: string): number[] {
    const found = this.cut();
    if (found === 0) throw new InputError(`The file ends before ${wanted}. Save it again.`);
    if (found !== count) throw new InputError(`Line ${this.line} has ${counted(found, 'number')} instead of ${count}.`);
    return this.numbers;
  }

  /** Gives how many numbers the next line has; 0 at the end of the file. */
  cut(): number {
    const { bytes } = this;
    let count = 0;
    while (count === 0 && this.at < bytes.length) {
      const end = lineEnd(bytes, this.at);
      this.line++;
      for (let at = this.at; at < end && bytes[at] !== PERCENT; at++) {
        const start = at;
        while (at < end && bytes[at] > SPACE) at++;
        if (at > start) this.numbers[Math.min(count++, 3)] = this.number(start, at);
      }
      this.at = nextLine(bytes, end);
    }
    return count;
  }

  private number(start: number, end: number): number {
    const plain = numberFromBytes(this.bytes, start, end, DOT);
    if (!Number.isNaN(plain)) return plain;
    const text = utf8.decode(this.bytes.subarray(start, end));
    const value = text.includes(',') ? NaN : parseNumber(text, '.');
    if (Number.isNaN(value) && !isMissing(text))
      throw new InputError(`Line ${this.line} has ${quoted(text)}, which is not a number.`);
    return Number.isFinite(value) ? value : NaN;
  }
}
