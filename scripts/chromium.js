import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

export const findOnPath = (names) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

/** The browser named by RHODELTA_CHROMIUM or found on PATH; undefined leaves Playwright to use its own. */
export const findChromium = () => process.env.RHODELTA_CHROMIUM || findOnPath(NAMES);
