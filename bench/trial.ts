/** One cold run of the engine, checked against brute force. Each runs in a process of its own, for its peak memory. */
import { execFileSync } from 'node:child_process';
import { middleSample } from '../src/engine/even-sample';
import type { PeakSettings } from '../src/analysis/settings/schema';
import { referenceParentAt, referenceRhoAt } from '../src/engine/peaks/reference';
import { assign } from '../src/engine/peaks/selection';
import { pointCount, type Points } from '../src/engine/points';
import { Engine, type EngineOptions } from '../src/workers/engine';
import { generate } from './workloads';
import { findPeaks, type Found } from '../src/analysis/find-peaks';

export interface Trial {
  workload: string;
  rows?: number;
  settings: PeakSettings;
  engine: EngineOptions;
  check: boolean;
}

export interface Outcome {
  timings: Found['timings'];
  /** To the dependent tree; under the automatic choice, to the labels. */
  total: number;
  /** What the automatic choice took and found. */
  chosen: string;
  rhoSum: number;
  /** The process's peak resident memory, and how much of it came after the points and the idle workers. */
  peakBytes: number;
  bytesPerPoint: number;
}

function checkSample(points: Points, { tree, settings }: Found): void {
  const { data, dims } = points;
  const count = pointCount(points);
  const rows = Array.from({ length: count }, (_, i) => Array.from(data.subarray(i * dims, (i + 1) * dims)));
  for (const i of middleSample(count, 8)) {
    const rho = referenceRhoAt(rows, i, settings);
    const tolerance = settings.density === 'gaussian' ? 1e-6 * Math.max(rho, 1) : 0;
    const { parent, delta } = referenceParentAt(rows, i, tree.rho);
    const rhoIsRight = rho === Infinity || Math.abs(tree.rho[i] - rho) <= tolerance;
    // Brute force for the other kinds of δ is out of reach at this size.
    const deltaIsRight = settings.delta !== 'direct' || (tree.parent[i] === parent && tree.delta[i] === delta);
    if (!rhoIsRight || !deltaIsRight) {
      throw new Error(`Row ${i} differs from brute force: expected ρ ${rho}, δ ${delta}, parent ${parent}.`);
    }
  }
}

export async function runHere({ workload, rows, settings, engine: options, check }: Trial): Promise<Outcome> {
  const points = generate(workload, rows);
  const engine = new Engine(options);
  await engine.warmUp();
  const isAutomatic = settings.delta === 'auto';
  const before = process.memoryUsage.rss();
  const began = performance.now();
  const peaks = await findPeaks(engine, points, settings, { suggest: isAutomatic });
  const clusters = isAutomatic && assign(peaks.ranked(), peaks.select()).centers.length;
  const total = performance.now() - began;
  const peakBytes = process.resourceUsage().maxRSS * 1024;
  engine.close();
  if (check) checkSample(points, peaks);
  const rhoSum = peaks.tree.rho.reduce((sum, rho) => sum + rho, 0);
  const chosen = `${peaks.settings.density}, ${peaks.settings.delta}: ${clusters}`;
  return {
    timings: peaks.timings,
    total,
    chosen,
    rhoSum,
    peakBytes,
    bytesPerPoint: (peakBytes - before) / pointCount(points),
  };
}

/** The run with the median time. The first is checked. */
export function runApart(trial: Omit<Trial, 'check'>, runs: number): Outcome {
  const outcomes = Array.from({ length: runs }, (_, run): Outcome => {
    const args = [process.argv[1], 'trial', JSON.stringify({ ...trial, check: run === 0 })];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
  });
  return outcomes.sort((a, b) => a.total - b.total)[runs >> 1];
}
