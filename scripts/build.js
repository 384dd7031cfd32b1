// Builds dist/: the app, the command line, the library for Node and for browsers with its types, and the benchmarks.
import './kernels.js';
import './samples.js';
import { resolve } from 'node:path';
import { build } from 'vite';
import { licences } from './licences.js';
import { buildTypes } from './types.js';

const PLAIN = { configFile: false, logLevel: 'warn', publicDir: false };

function buildForNode(outDir, input) {
  const { collect, write } = licences();
  return build({
    ...PLAIN,
    plugins: [collect, write],
    ssr: { noExternal: true, external: ['@playwright/test'] },
    build: { ssr: true, target: 'node20', outDir, rolldownOptions: { input } },
  });
}

function buildForBrowsers(outDir, entry) {
  const { collect, write } = licences();
  // A plugin and not an alias, so that the worker's own build does not see it.
  const inlineWorker = {
    name: 'inline-worker',
    enforce: 'pre',
    resolveId: { filter: { id: /^#threads$/ }, handler: () => resolve('src/workers/threads.inline.ts') },
  };
  return build({
    ...PLAIN,
    plugins: [inlineWorker, collect, write],
    // A worker that is made from text has no address to import from.
    worker: { format: 'es', plugins: () => [collect], rolldownOptions: { output: { codeSplitting: false } } },
    build: { outDir, lib: { entry, formats: ['es'], fileName: 'index' } },
  });
}

await build({ logLevel: 'warn' });
await buildForNode('dist/node', {
  index: 'src/index.ts',
  cli: 'src/cli/main.ts',
  'pool-worker': 'src/workers/pool-worker.ts',
});
await buildForBrowsers('dist/browser', 'src/index.ts');
await buildForNode('dist/bench', { main: 'bench/main.ts' });
buildTypes();
