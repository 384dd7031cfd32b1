import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Points } from '../src/engine/points';

/** Writes the points, under a header, to a temporary CSV file that lasts while `use` runs. */
export async function withCsvFile<T>({ data, dims }: Points, use: (path: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'rhodelta-bench-'));
  const path = join(folder, 'points.csv');
  try {
    const file = openSync(path, 'w');
    let lines = [Array.from({ length: dims }, (_, k) => `x${k + 1}`).join(',')];
    for (let at = 0; at < data.length; at += dims) {
      lines.push(data.subarray(at, at + dims).join(','));
      if (lines.length < 10_000 && at + dims < data.length) continue;
      writeSync(file, `${lines.join('\n')}\n`);
      lines = [];
    }
    closeSync(file);
    return await use(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
