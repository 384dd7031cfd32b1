import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';

// Shared memory needs cross-origin isolation. `rhodelta open` sends the same headers.
const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

export default defineConfig({
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: { outDir: 'dist/app' },
  server: { headers },
  test: { include: ['src/**/*.test.ts', 'bench/**/*.test.ts'], testTimeout: 120_000 },
});
