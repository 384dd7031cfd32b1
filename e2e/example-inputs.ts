/** Makes up the files that an example on the command line reads. */
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { tableFromArrays, tableToIPC } from '@uwdata/flechette';
import { gzipSync, strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { seededRandom } from '../src/engine/random';
import { collect } from '../src/table/chunks';
import { tableFromColumns } from '../src/table/from-columns';
import { writeSheet } from '../src/table/output/registry';
import { cluster } from './app';

const ROWS = 600;
const { normal } = seededRandom(1);
/** Three round groups, at values that also pass for degrees of latitude and longitude. */
const measured = () =>
  Array.from({ length: ROWS }, (_, row) => Number((10 + 10 * (row % 3) + normal() / 2).toFixed(4)));
const texts = (...words) => Array.from({ length: ROWS }, (_, row) => words[row % 3] + 's'.repeat(row % 2));
const zip = (columns) => columns[0].map((_, row) => columns.map((values) => values[row]));

export const EXAMPLE_POINTS = zip([measured(), measured()]);

/** `x` and `y`, the columns that the commands name, and a class column `label`. */
function columnsFor(script) {
  const named = [...script.matchAll(/--(?:columns|ignore)[ =](?:'(.*?)'|"(.*?)"|(\S+))/g)].flatMap((match) =>
    (match[1] ?? match[2] ?? match[3]).split(','),
  );
  const isText = (name) => /^(label|name|text|word|title|sequence)s?$/.test(name);
  return [...new Set(['x', 'y', ...named, 'label'])].map((name) => ({
    name,
    values: isText(name) ? texts('apple', 'blueberry', 'clementine') : measured(),
  }));
}

const written = (columns, format) =>
  collect(writeSheet({ table: tableFromColumns(columns), results: [], rows: null, rowCount: ROWS }, format, {}));

/** The same table as sheets 1 and 2, and under each name that the commands give. */
async function workbook(columns, script) {
  const parts = unzipSync(await written(columns, 'xlsx'));
  const named = [...script.matchAll(/--sheet[ =]['"]?([a-z]\w*)/gi)].map(([, name]) => name);
  const sheets = [...new Set(['first', 'second', ...named])].map(
    (name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="rId1"/>`,
  );
  parts['xl/workbook.xml'] = strToU8(strFromU8(parts['xl/workbook.xml']).replace(/<sheet .*?>/, sheets.join('')));
  return zipSync(parts);
}

function npy() {
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${ROWS}, 2), }`.padEnd(117);
  const values = Buffer.from(Float64Array.from(EXAMPLE_POINTS.flat()).buffer);
  return Buffer.concat([Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}\n`, 'latin1'), values]);
}

function distances(layout) {
  const points = EXAMPLE_POINTS.slice(0, 90);
  const matrix = points.map(([x, y]) => points.map(([u, v]) => Math.hypot(x - u, y - v)));
  const pairs = matrix.flatMap((row, i) => row.slice(0, i).map((distance, j) => [j + 1, i + 1, distance]));
  return (layout === 'matrix' ? matrix : pairs).join('\n');
}

async function contentOf(name, script) {
  if (name.endsWith('.gz')) return gzipSync(Buffer.from(await contentOf(name.slice(0, -3), script)));
  const [, layout] = /--layout[ =](matrix|pairs)/.exec(script.split('\n').find((line) => line.includes(name))) ?? [];
  if (layout) return distances(layout);
  const columns = columnsFor(script);
  const extension = name.split('.').at(-1);
  switch (extension) {
    case 'xlsx':
      return workbook(columns, script);
    case 'npy':
      return npy();
    case 'arrow':
    case 'feather':
      return tableToIPC(tableFromArrays(Object.fromEntries(columns.map((each) => [each.name, each.values]))));
    case 'json':
      return `[${strFromU8(await written(columns, 'jsonl'))
        .trim()
        .split('\n')}]`;
    default:
      return written(columns, extension === 'txt' ? 'csv' : extension);
  }
}

/** Writes each table or project that `script` names before it writes it, unless that is there already. */
export async function writeInputs(folder, script) {
  const files =
    /((?:-o|--output|--summary|>)\s*)?(?<![\w./$-])(\w[\w/-]*\.(?:csv|tsv|txt|xlsx|parquet|arrow|feather|jsonl?|npy|rhodelta)(?:\.gz)?)\b/g;
  const seen = new Set();
  for (const [, isOutput, name] of script.replace(/(^|\s)#.*/gm, '').matchAll(files)) {
    const path = join(folder, name);
    const isWanted = !isOutput && !seen.has(name) && !existsSync(path);
    seen.add(name);
    mkdirSync(dirname(path), { recursive: true });
    if (!isWanted) continue;
    if (!name.endsWith('.rhodelta')) writeFileSync(path, await contentOf(name, script));
    else {
      writeFileSync(`${path}.csv`, await contentOf('table.csv', script));
      cluster(`${path}.csv`, '-o', path);
    }
  }
}
