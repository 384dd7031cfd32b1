// Every input format. A file is in the first one that matches it. Readers load on demand.
/* oxlint-disable no-control-regex -- signatures hold control characters */
import { binary, text } from './format';

// A header may begin with a bracket too, as in "[mm],[kg]".
const JSON_START = /^(?:\/\/.*[\r\n]\s*)*(?:\{\s*"|\[\s*(?:[[{"\]]|-?[\d.]+\s*,))/;
const JSON_LINES_START = /^\x1e|^[[{].*[\]}][ \t]*[\r\n]+[[{]/;

// prettier-ignore
export const READERS = {
  npz: binary('NumPy archive (.npz)', /^PK\x03\x04.{26}[^\0/]*\.npy/s, async () => (await import('./numpy/npz')).readNpz),
  xlsx: binary('Excel (xlsx)', /^PK\x03\x04/, async () => (await import('./xlsx/read')).readXlsx),
  parquet: binary('Parquet', /^PAR1\x15/, async () => (await import('./parquet/read')).readParquet),
  arrow: binary('Arrow', /^(ARROW1\0|\xff{4})/, async () => (await import('./arrow/read')).readArrow),
  npy: binary('NumPy (.npy)', /^\x93NUMPY/, async () => (await import('./numpy/npy')).readNpy),
  fcs: binary('FCS', /^FCS[1-3]\.\d[ \0]{4}/, async () => (await import('./fcs/read')).readFcs),
  arff: text('ARFF', /^@relation\s/im, async () => (await import('./arff')).readArff, /^arff$/),
  mtx: text('Matrix Market', /^%%?MatrixMarket\s/i, async () => (await import('./matrix-market')).readMatrixMarket),
  jsonl: text('JSON Lines', JSON_LINES_START, async () => (await import('./json/read')).readJsonLines, /^(jsonl|ndjson)$/),
  json: text('JSON', JSON_START, async () => (await import('./json/read')).readJson),
  text: text('Delimited text', /^/, async () => (await import('../delimited/read')).readDelimited),
};

export type Format = keyof typeof READERS;
export const FORMATS = Object.keys(READERS) as Format[];
