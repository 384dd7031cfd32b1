// The header of NumPy's .npy: a Python dictionary that gives the array's type, order and shape.
import { InputError } from '../../../engine/input-error';

/** A type such as '<f8', or the fields of a record, each with a name, a type and perhaps a shape. */
export type Dtype = string | [name: string | [title: string, name: string], type: Dtype, shape?: number[]][];

export interface NumpyArray {
  dtype: Dtype;
  shape: number[];
  /** Whether the first axis varies fastest. */
  fortran: boolean;
  data: Uint8Array;
}

const WORDS: Record<string, string> = { True: 'true', False: 'false', '(': '[', ')': ']' };

export function parseArray(bytes: Uint8Array): NumpyArray {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [from, length] = bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  if (from + length > bytes.length) throw cutShort();
  const python = new TextDecoder(bytes[6] < 3 ? 'latin1' : 'utf-8').decode(bytes.subarray(from, from + length));
  // Python 2 wrote u before a string, and L after a number.
  const json = python.replace(
    /u?'((?:[^'\\]|\\.)*)'|u?"((?:[^"\\]|\\.)*)"|True|False|[()]|(?<=\d)L|,(?=\s*[)\]}])/g,
    (token, single?: string, double?: string) => {
      const text = single ?? double;
      return text === undefined ? (WORDS[token] ?? '') : JSON.stringify(text.replace(/\\(['"\\])/g, '$1'));
    },
  );
  let header: { descr?: Dtype; shape?: number[]; fortran_order?: boolean } | undefined;
  try {
    header = JSON.parse(json);
  } catch {
    // Reported below, without the header's bytes.
  }
  const { descr, shape } = header ?? {};
  if (!descr || !isShape(shape)) throw new Error('its header is not valid');
  return { dtype: descr, shape, fortran: header?.fortran_order === true, data: bytes.subarray(from + length) };
}

export const isShape = (shape: unknown): shape is number[] =>
  Array.isArray(shape) && shape.every((length) => Number.isInteger(length) && length >= 0);

export const product = (shape: number[]): number => shape.reduce((all, length) => all * length, 1);

export const cutShort = (): InputError => new InputError('The .npy file is cut short. Save it again.');
