import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { policyInPage, serviceWorker } from './scripts/hosting.ts';
import { licences } from './scripts/licences.js';
import { ISOLATION } from './src/cli/headers.ts';

const { collect, write } = licences();

/** For `npm run test:quick`: the main job from each entry point, what is stored, and the fast tests of its parts. */
const QUICK_TESTS = [
  'src/*.test.ts',
  'src/cli/first-release.test.ts',
  'src/{analysis/settings,app/state,engine/peaks,figures,project,workers}/**/*.test.ts',
  'src/table/{read,roles,to-points}.test.ts',
];

export default defineConfig(({ mode }) => ({
  base: './',
  plugins: [react(), policyInPage(), collect, write, serviceWorker()],
  worker: { format: 'es', plugins: () => [collect] },
  build: {
    outDir: 'dist/app',
    assetsInlineLimit: 0, // The policy forbids fonts and data in data: URLs.
    chunkSizeWarningLimit: 1000, // e2e/hosting.spec.ts holds the size that matters.
    modulePreload: { polyfill: false },
  },
  server: { headers: ISOLATION },
  test: { include: mode === 'quick' ? QUICK_TESTS : ['src/**/*.test.ts', 'bench/**/*.test.ts'], testTimeout: 120_000 },
}));
