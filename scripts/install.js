// Installs the locked packages unless they are already there, so that a fresh clone needs only `npm start`.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const packagesIn = (lockFile) => (existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, 'utf8')).packages : {});
const installed = packagesIn('node_modules/.package-lock.json');
const stale = Object.entries(packagesIn('package-lock.json')).some(
  ([path, { version, optional }]) => path && !optional && installed[path]?.version !== version,
);
// This also runs under `npm pack` and `npm install -g`, whose flags it would inherit and whose output it must leave alone.
const command = 'npm ci --include=dev --ignore-scripts --global=false --dry-run=false';
if (stale) execSync(command, { stdio: ['inherit', process.stderr, 'inherit'] });
