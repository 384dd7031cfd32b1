// What the built app needs to stand alone on a static host: its policy in the page, and its service worker.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { type Plugin, transformWithOxc } from 'vite';
import { ISOLATION, POLICY } from '../src/cli/headers.ts';

const SOURCE = 'src/app/offline/service-worker.ts';

export const policyInPage = (): Plugin => ({
  name: 'policy-in-page',
  apply: 'build',
  // After the charset, which must lie in the first kilobyte, and before anything that the policy governs.
  transformIndexHtml: (html) =>
    html.replace(/<meta charset.*/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`),
});

export const serviceWorker = (): Plugin => ({
  name: 'service-worker',
  apply: 'build',
  writeBundle: ({ dir }) => writeServiceWorker(dir!),
});

/** It lists what is in the folder, and so misses no chunk, worker or public file. */
async function writeServiceWorker(folder: string): Promise<void> {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll(sep, '/'))
    .sort();
  const [, entry] = /<script[^>]* src="\.\/(.*?)"/.exec(readFileSync(join(folder, 'index.html'), 'utf8'))!;
  // A browser installs the worker anew only if its bytes differ.
  const hash = createHash('sha256');
  for (const path of files) hash.update(readFileSync(join(folder, path)));
  const build = {
    version: hash.digest('hex'),
    files,
    entry,
    workerHeaders: { ...ISOLATION, 'Content-Security-Policy': POLICY },
  };
  const { code } = await transformWithOxc(readFileSync(SOURCE, 'utf8'), SOURCE);
  writeFileSync(join(folder, 'service-worker.js'), `const BUILD = ${JSON.stringify(build)};\n${code}`);
}
