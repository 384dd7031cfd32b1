// Builds dist/: the app, and for Node the command line, the library with its types, and the benchmarks.
import './kernels.js';
import './samples.js';
import { execSync } from 'node:child_process';
import { build } from 'vite';

function buildForNode(outDir, input) {
  return build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    ssr: { noExternal: true, external: ['@playwright/test'] },
    build: { ssr: true, target: 'node20', outDir, rolldownOptions: { input } },
  });
}

await build({ logLevel: 'warn' });
await buildForNode('dist/node', {
  index: 'src/index.ts',
  cli: 'src/cli/main.ts',
  'pool-worker': 'src/workers/pool-worker.ts',
});
await buildForNode('dist/bench', { main: 'bench/main.ts' });
execSync('npx tsc -p tsconfig.library.json', { stdio: 'inherit' });
