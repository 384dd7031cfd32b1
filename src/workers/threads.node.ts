import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { parentPort, Worker } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint, { type NodeEndpoint } from 'comlink/dist/esm/node-adapter';
import { cpuQuota } from './cpu-quota.node';
import { type Thread, WorkerDied } from './thread';

let cores: number | undefined;

export const coreCount = (): number => (cores ??= Math.min(availableParallelism(), Math.ceil(cpuQuota())));

function workerPath(): string {
  try {
    return createRequire(import.meta.url).resolve('#pool-worker');
  } catch (error) {
    const remedy = 'When bundling for Node, keep it external: with esbuild, --external:rhodelta.';
    throw new Error(`rhodelta cannot find its worker script. ${remedy}`, { cause: error });
  }
}

export function startPoolThread(onDeath: (error: WorkerDied) => void): Thread {
  // The caller's flags, such as --input-type or --test, are not meant for our worker.
  // Each thread reserves addresses for its compiled code, by default so many that a limit on them ends the process.
  const worker = new Worker(workerPath(), { execArgv: [], resourceLimits: { codeRangeSizeMb: 32 } });
  worker.on('error', (error: Error) => onDeath(new WorkerDied(error.message)));
  worker.on('exit', (code) => onDeath(new WorkerDied(`exit code ${code}`)));
  return { endpoint: nodeEndpoint(worker as unknown as NodeEndpoint), terminate: () => void worker.terminate() };
}

export function serve(api: object): void {
  expose(api, nodeEndpoint(parentPort as unknown as NodeEndpoint));
}
