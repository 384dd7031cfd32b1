/** Embeddings of 768 32-bit floats, from a file's bytes to its table. */
import { execFileSync } from 'node:child_process';
import { fixedSizeList, float32, tableFromArrays, tableToIPC } from '@uwdata/flechette';
import { ByteWriter, ParquetWriter, type SchemaElement } from 'hyparquet-writer';
import { readTable } from '../../src/table/read';
import { npyFile } from '../../src/testing/binary-files';
import { Engine } from '../../src/workers/engine';
import { type Options, timed } from '../measure';
import { median, ms, table } from '../report';

const SIZE = 768;
const GROUP_ROWS = 2000;

const listsOf = (data: Float32Array): Float32Array[] =>
  Array.from({ length: data.length / SIZE }, (_, row) => data.subarray(row * SIZE, (row + 1) * SIZE));

/** By the `zstd` command, at the level that pyarrow takes. Each page is one frame with its size stated. */
const ZSTD = (page: Uint8Array): Uint8Array =>
  execFileSync('zstd', ['-1', '-c', `--stream-size=${page.length}`], { input: page, maxBuffer: Infinity });

async function parquetFile(data: Float32Array, codec: 'SNAPPY' | 'ZSTD'): Promise<Uint8Array> {
  const schema: SchemaElement[] = [
    { name: 'root', num_children: 1 },
    { name: 'embedding', repetition_type: 'OPTIONAL', converted_type: 'LIST', num_children: 1 },
    { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
    { name: 'element', repetition_type: 'OPTIONAL', type: 'FLOAT' },
  ];
  const writer = new ByteWriter();
  const parquet = new ParquetWriter({ writer, schema, codec, compressors: { ZSTD }, statistics: false });
  const lists = listsOf(data);
  for (let first = 0; first < lists.length; first += GROUP_ROWS) {
    const group = lists.slice(first, first + GROUP_ROWS).map((list) => [...list]);
    await parquet.write({
      columnData: [{ name: 'embedding', data: group, encoding: 'PLAIN' }],
      rowGroupSize: GROUP_ROWS,
    });
  }
  await parquet.finish();
  return writer.getBytes();
}

const FILES: Record<string, (data: Float32Array) => Uint8Array | Promise<Uint8Array>> = {
  npy: (data) => npyFile("'<f4'", `(${data.length / SIZE}, ${SIZE})`, data),
  arrow: (data) => {
    const types = { embedding: fixedSizeList(float32(), SIZE) };
    return tableToIPC(tableFromArrays({ embedding: listsOf(data) }, { types }), { format: 'file' })!;
  },
  parquet: (data) => parquetFile(data, 'SNAPPY'),
  'parquet-zstd': (data) => parquetFile(data, 'ZSTD'),
};

export async function reading({ rows = 100_000, only = Object.keys(FILES), runs, workers }: Options): Promise<void> {
  const row = table(`Reading ${rows} × ${SIZE} 32-bit floats; plain Parquet is with Snappy`, [
    'format',
    'file MB',
    'wall',
    'cpu',
  ]);
  const data = new Float32Array(rows * SIZE).map((_, k) => Math.sin(k));
  const engine = new Engine({ workers });
  for (const format of only) {
    const bytes = await FILES[format](data);
    const times = [];
    for (let run = 0; run < runs; run++) {
      const { result, ...time } = await timed(() => readTable({ name: '', bytes }, {}, undefined, engine));
      if (result.columns[SIZE - 1].values?.[rows - 1] !== data.at(-1)) throw new Error(`${format} was misread.`);
      times.push(time);
    }
    row(
      format,
      Math.round(bytes.length / 1e6),
      ms(median(times.map(({ wall }) => wall))),
      ms(median(times.map(({ cpu }) => cpu))),
    );
  }
  engine.close();
}
