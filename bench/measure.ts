/** What the suites share: their options, and a timed run of the engine on a workload. */
import { execSync } from 'node:child_process';
import type { PeakSettings } from '../src/analysis/settings/schema';
import type { EngineOptions } from '../src/workers/engine';
import { type Outcome, runApart } from './trial';
import { WORKLOADS } from './workloads';

export interface Options {
  workers: number;
  runs: number;
  rows?: number;
  only?: string[];
  against?: string;
  againstDensity?: string;
}

export const standardWorkloads = ({ only }: Options): string[] =>
  only ?? Object.keys(WORKLOADS).filter((name) => WORKLOADS[name].rhoSum);

const atCutoff = (name: string): PeakSettings => ({ density: 'cutoff', cutoff: WORKLOADS[name].cutoff });

export function measure(
  workload: string,
  options: Options,
  settings = atCutoff(workload),
  engine?: EngineOptions,
): Outcome {
  const { workers, rows, runs } = options;
  return runApart({ workload, rows, settings, engine: { workers, ...engine } }, runs);
}

/** A command's own milliseconds, if its output ends with a number of seconds; else its wall time. */
export function timeCommand(command: string): number {
  const began = performance.now();
  const lastLine = execSync(command, { encoding: 'utf8' }).trim().split('\n').at(-1);
  return Number(lastLine) * 1000 || performance.now() - began;
}

/** Wall milliseconds, and those of all threads together. */
export async function timed<T>(work: () => T | Promise<T>): Promise<{ wall: number; cpu: number; result: T }> {
  const [began, before] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return { wall: performance.now() - began, cpu: (user + system) / 1000, result };
}
