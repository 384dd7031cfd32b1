// Makes sure that there is a Chromium for the browser tests.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findChromium } from './chromium.js';

const present = () => findChromium() || existsSync(chromium.executablePath());
const run = (command) => spawnSync(command, { shell: true, stdio: 'inherit' });

// The system's package brings the libraries that it needs, but only root can install it.
if (!present() && process.getuid?.() === 0 && existsSync('/usr/bin/apt-get')) {
  run('apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium');
}
if (!present()) run('npx playwright install chromium');
if (!present()) {
  console.error('No Chromium was found or could be installed. Put one on PATH, or set RHODELTA_CHROMIUM to it.');
  process.exit(1);
}
