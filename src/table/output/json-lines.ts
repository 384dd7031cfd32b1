import { ByteBuffer } from './byte-buffer';
import { resultText, sheetNames, type Chunks, type Sheet, type WriterOptions } from './sheet';
import { cellTypes, typedRow, type CellType } from './typed-rows';

const ALREADY_JSON: CellType[] = ['boolean', 'json', 'list'];

/** One record a line. JSON has no infinity, so that is the text "Inf". */
export async function* writeJsonLines(sheet: Sheet, { onProgress }: WriterOptions): Chunks {
  const types = cellTypes(sheet);
  const keys = sheetNames(sheet).map((name, c) => `${c === 0 ? '{' : ','}${JSON.stringify(name)}:`);
  const out = new ByteBuffer();
  for (let k = 0; k < sheet.rowCount; k++) {
    typedRow(sheet, types, k).forEach((cell, c) => {
      out.text(keys[c]);
      if (typeof cell === 'string' && ALREADY_JSON.includes(types[c])) out.text(cell);
      else if (typeof cell !== 'number') out.text(JSON.stringify(cell));
      else if (Number.isFinite(cell)) out.number(cell);
      else out.text(`"${resultText(cell)}"`);
    });
    out.text('}\n');
    if (!out.full) continue;
    onProgress?.(k / sheet.rowCount);
    yield out.take();
  }
  yield out.take();
}
