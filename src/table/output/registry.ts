import { writeDelimited } from './delimited';
import type { Chunks, Sheet, WriterOptions } from './sheet';

type Writer = (sheet: Sheet, options: WriterOptions) => Chunks;

const WRITERS = {
  csv: async () => (sheet, options) => writeDelimited(sheet, ',', options),
  tsv: async () => (sheet, options) => writeDelimited(sheet, '\t', options),
  xlsx: async () => (await import('./xlsx')).writeXlsx,
  parquet: async () => (await import('./parquet')).writeParquet,
  jsonl: async () => (await import('./json-lines')).writeJsonLines,
} satisfies Record<string, () => Promise<Writer>>;

/** Also the extension of its files. */
export type OutputFormat = keyof typeof WRITERS;
export const OUTPUT_FORMATS = Object.keys(WRITERS) as OutputFormat[];

export async function* writeSheet(sheet: Sheet, format: OutputFormat, options: WriterOptions): Chunks {
  const write: Writer = await WRITERS[format]();
  yield* write(sheet, options);
  options.onProgress?.(1);
}
