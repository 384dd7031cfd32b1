// The events of an FCS data set, as a column of scale values for each parameter.
import { InputError } from '../../../engine/input-error';
import { documentText } from '../../encoding';
import { checkLimit, type Memory } from '../../limits';
import type { Numbers } from '../../table';
import { checkRows, newNumbers } from '../typed/table';
import { damaged, type DataSet } from './segments';

export interface Parameter {
  /** The detector's name, $PnN. */
  channel: string;
  /** The stain's name, $PnS, or ''. */
  marker: string;
  values: Numbers;
  isTime: boolean;
  /** Whether an amplifier's logarithm or gain was undone. */
  rescaled: boolean;
}

type Reader = (at: number) => number;

const BLOCK_ROWS = 4096;

export function readEvents(set: DataSet, memory: Memory): Parameter[] {
  const { keywords, data, statedBytes } = set;
  if (!/^L?$/i.test(keywords.get('$MODE') ?? '')) {
    throw new InputError('The FCS file holds histograms, not events. Export it in list mode.');
  }
  const count = Number(keywords.get('$PAR'));
  if (!(Number.isInteger(count) && count > 0)) throw damaged('$PAR does not give the count of parameters');
  checkLimit('columns', count);
  const describe = Array.from(
    { length: count },
    (_, p) => (letter: string) => keywords.get(`$P${p + 1}${letter}`) ?? '',
  );
  const typeOf = (p: number) => (describe[p]('DATATYPE') || (keywords.get('$DATATYPE') ?? '')).toUpperCase();
  // Numbers as text may have no fixed width, and are then counted in place of bytes.
  const words =
    typeOf(0) === 'A' && describe[0]('B') === '*'
      ? documentText(data.subarray(0, statedBytes)).match(/[^\s,]+/g)
      : null;
  const fields = describe.map((of, p) =>
    words ? { size: 1, read: (at: number) => Number(words[at]) } : fieldOf(set, typeOf(p), of),
  );

  const eventSize = fields.reduce((sum, { size }) => sum + size, 0);
  const rowCount = Number(keywords.get('$TOT') || Math.floor((words?.length ?? statedBytes) / eventSize));
  if (!(Number.isInteger(rowCount) && rowCount >= 0)) throw damaged('$TOT does not give the count of events');
  checkRows(rowCount);
  if (rowCount * eventSize > (words ?? data).length) throw new InputError('The FCS file is cut short. Copy it again.');

  const scales = describe.map((of, p) => scaleOf(of, typeOf(p)));
  const parameters = describe.map((of, p) => ({
    channel: of('N'),
    marker: of('S'),
    values: newNumbers({ rowCount, memory }, typeOf(p) === 'F' && !scales[p]),
    isTime: isTime(of),
    rescaled: scales[p] !== undefined,
  }));
  for (let first = 0; first < rowCount; first += BLOCK_ROWS) {
    let offset = 0;
    fields.forEach(({ size, read }, p) => {
      const [{ values }, scale] = [parameters[p], scales[p]];
      for (let row = first, end = Math.min(rowCount, first + BLOCK_ROWS); row < end; row++) {
        const stored = read(row * eventSize + offset);
        const x = scale ? scale(stored) : stored;
        values[row] = Number.isFinite(x) ? x : NaN;
      }
      offset += size;
    });
  }
  return parameters;
}

const isTime = (of: (letter: string) => string): boolean => /^(hdr-t|time)$/i.test(of('N'));

function fieldOf(
  { keywords, data }: DataSet,
  type: string,
  of: (letter: string) => string,
): { size: number; read: Reader } {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const order = (keywords.get('$BYTEORD') ?? '').replace(/\D/g, '');
  const little = order !== '' && '12345678'.startsWith(order);
  if (type !== 'A' && !little && (order === '' || !'87654321'.endsWith(order))) {
    throw new InputError('The byte order of the FCS file is neither 1,2,3,4 nor 4,3,2,1. Export it as FCS 3.1.');
  }
  if (type === 'F') return { size: 4, read: (at) => view.getFloat32(at, little) };
  if (type === 'D') return { size: 8, read: (at) => view.getFloat64(at, little) };
  const bits = Number(of('B'));
  if (!(Number.isInteger(bits) && bits > 0 && bits <= 64)) throw damaged('a parameter has no valid width in $PnB');
  if (type === 'A') return { size: bits, read: (at) => Number(String.fromCharCode(...data.subarray(at, at + bits))) };
  if (type !== 'I') throw damaged('$DATATYPE is not I, F, D or A');
  if (bits % 8 !== 0) throw new InputError(`The FCS file packs its numbers in ${bits} bits. Export it as FCS 3.1.`);

  // Bits above the parameter's range are the instrument's own flags.
  const range = Number(of('R'));
  const modulus = range > 1 ? 2 ** Math.ceil(Math.log2(range)) : Infinity;
  const size = bits / 8;
  const read = (at: number) => {
    let value = 0;
    for (let k = 0; k < size; k++) value = value * 256 + data[at + (little ? size - 1 - k : k)];
    return value < modulus ? value : value % modulus;
  };
  return { size, read };
}

/** From a channel number to the scale value, by $PnE and $PnG. Undefined where they are the same. */
function scaleOf(of: (letter: string) => string, type: string): ((stored: number) => number) | undefined {
  const [decades, lowest] = of('E').split(',').map(Number);
  const [range, gain] = [Number(of('R')), Number(of('G'))];
  if (isTime(of)) return undefined;
  // Floats are always linear. A lowest value of 0 is a common mistake for 1.
  if (decades > 0 && range > 0 && (type === 'I' || type === 'A'))
    return (x) => 10 ** ((decades * x) / range) * (lowest || 1);
  return gain > 0 && gain !== 1 ? (x) => x / gain : undefined;
}
