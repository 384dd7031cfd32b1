/**
 * Runs the examples of README.md and docs/ against the build. Their links are checked in docs-links.spec.ts.
 *
 * - A `sh` block that calls `rhodelta` runs in bash, in the page's own folder. The tables that it names are made up.
 * - A page's `js` blocks, and its `ts` blocks that import from 'rhodelta', run as one program in Node. The library's
 *   exports and some `points` are there without an import.
 * - A block with `no-run` after its language is left out.
 */
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { transformWithOxc } from 'vite';
import { CLI, expect, test } from './app';
import { EXAMPLE_POINTS, writeInputs } from './example-inputs';

const PAGES = ['README.md', ...readdirSync('docs', { recursive: true }).map((path) => `docs/${path}`)];
const IMPORT = /^import\s[^;]*?['"];?$/gm;
const CALLS_COMMAND = /(^|[|;&(]|\bdo)\s*(npx )?rhodelta(\s|$)/m;
/** Commands that install, or that reach another machine. */
const LEFT_OUT = /^\s*(npm|npx(?! rhodelta)|git|sudo|ssh|scp|rsync|curl|wget)\b.*/gm;

function blocksOf(markdown) {
  return [...markdown.matchAll(/^( *)```(\w+)(.*)\n([^]*?)^ *```/gm)]
    .filter(([, , , flags]) => !flags.includes('no-run'))
    .map(({ 1: indent, 2: language, 4: code, index }) => ({
      language,
      code: code.replace(new RegExp(`^${indent}`, 'gm'), ''),
      line: markdown.slice(0, index).split('\n').length,
    }));
}

const isScript = ({ language, code }) =>
  /^(js|javascript)$/.test(language) || (/^(ts|typescript)$/.test(language) && code.includes("from 'rhodelta'"));
const isShell = ({ language, code }) => /^(sh|bash)$/.test(language) && CALLS_COMMAND.test(code);

/** Each block lies in the scope of the one before, so it may use that one's names or declare them anew. */
async function programOf(blocks) {
  const imports = new Set();
  let body = '';
  for (const { code } of blocks) {
    const { code: script } = await transformWithOxc(code, 'example.ts', {
      typescript: { onlyRemoveTypeImports: true },
    });
    for (const statement of script.match(IMPORT) ?? []) {
      const [, names, from] = /^import \{(.*)\}(.*)/s.exec(statement) ?? [];
      for (const each of names?.split(',').map((name) => `import { ${name.trim()} }${from}`) ?? [statement]) {
        imports.add(each);
      }
    }
    body += `{\n${script.replace(IMPORT, '').replace(/^export \{\};$/m, '')}\n`;
  }
  const given = `Object.assign(globalThis, await import('rhodelta'), { points: ${JSON.stringify(EXAMPLE_POINTS)} });`;
  return [...imports, given, body, '}'.repeat(blocks.length)].join('\n');
}

/** A server takes any free port and does not keep its process alive, so `rhodelta open` ends once it is listening. */
const BRIEF_SERVER = `import { Server } from 'node:net';
const { listen } = Server.prototype;
Server.prototype.listen = function (_port, ...rest) { return listen.call(this, 0, ...rest).unref(); };`;

function inFolder(folder, command, ...args) {
  const env = { ...process.env, NODE: process.execPath, CLI, BRIEF: `data:text/javascript,${BRIEF_SERVER}` };
  const options = { cwd: folder, env, input: '', encoding: 'utf8', timeout: 90_000, maxBuffer: 1e9 };
  const { status, stderr, error } = spawnSync(command, args, options);
  return status === 0 ? '' : `${error ?? `exit ${status}`}\n${stderr}`;
}

/** Returns a message for each block that fails. A page's blocks share a folder, and run in their order. */
async function failuresOf(markdown) {
  const folder = test.info().outputPath('examples');
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  // With a package.json of its own, so that the name is looked up as it is for a user.
  writeFileSync(join(folder, 'package.json'), '{}');
  symlinkSync(resolve('.'), join(folder, 'node_modules/rhodelta'), 'junction');
  const blocks = blocksOf(markdown);
  const failures = [];

  for (const { code, line } of blocks.filter(isShell)) {
    const script = code.replaceAll('\\\n', '').replace(LEFT_OUT, '').replaceAll('npx rhodelta', 'rhodelta');
    await writeInputs(folder, script);
    const setUp = `rhodelta() { "$NODE" --import "$BRIEF" "$CLI" "$@"; }; trap 'echo "in: $BASH_COMMAND" >&2' ERR`;
    const failure = inFolder(folder, 'bash', '-e', '-o', 'pipefail', '-c', `${setUp}\n${script}`);
    if (failure) failures.push(`The block at line ${line}: ${failure}`);
  }

  const scripts = blocks.filter(isScript);
  if (scripts.length > 0) {
    writeFileSync(join(folder, 'examples.mjs'), await programOf(scripts));
    const failure = inFolder(folder, process.execPath, 'examples.mjs');
    if (failure) failures.push(`The blocks at lines ${scripts.map(({ line }) => line).join(', ')}: ${failure}`);
  }
  return failures;
}

for (const page of PAGES.filter((path) => path.endsWith('.md'))) {
  const markdown = readFileSync(page, 'utf8');
  if (!blocksOf(markdown).some((block) => isScript(block) || isShell(block))) continue;
  test(`the examples of ${page} run`, async () => expect(await failuresOf(markdown)).toEqual([]));
}

for (const [language, code, message] of [
  ['sh', 'rhodelta cluster data.csv --no-such-option | cat', 'unknown option'],
  ['sh', 'rhodelta open data.csv --port many', '--port'],
  ['js', "import { absent } from 'rhodelta';", 'absent'],
  ['js', "await densityPeaks(points, { density: 'box' });", 'InputError'],
]) {
  test(`the broken example ${code} is caught`, async () => {
    expect(await failuresOf(`\`\`\`${language}\n${code}\n\`\`\`\n`)).toEqual([expect.stringContaining(message)]);
  });
}
