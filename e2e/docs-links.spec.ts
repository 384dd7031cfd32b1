/** What the manual points to must exist: pages, headings, pictures, source files and options. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CLI, expect, test } from './app';

const read = (path) => readFileSync(path, 'utf8');
const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => pattern.test(path))
    .map((path) => join(folder, path));
const found = (text, pattern) => Array.from(text.matchAll(pattern), ([, first]) => first);
const proseOf = (markdown) => markdown.replace(/^ *```[^]*?^ *```/gm, '');

const PAGES = ['README.md', ...filesIn('docs', /\.md$/)];

/** As GitHub makes them. */
const anchorsOf = (page) =>
  found(proseOf(read(page)), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page, markdown = read(page)) =>
  found(proseOf(markdown), /\]\((?!https?:)(.*?)\)/g).map((link) => {
    const [path, anchor] = link.split('#');
    return { page, target: path ? join(dirname(page), path) : page, anchor };
  });

const isBroken = ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));

test('every link leads to a file and a heading', () => {
  expect(PAGES.flatMap((page) => linksOf(page)).filter(isBroken)).toEqual([]);
});

test('broken links are caught', () => {
  const links = linksOf('README.md', '[a](absent.md) [b](#absent) [c](docs/formats.md#absent) [d](#limits)');
  expect(links.map((link) => Boolean(isBroken(link)))).toEqual([true, true, true, false]);
});

test('every page and picture is linked to', () => {
  const targets = new Set(PAGES.flatMap((page) => linksOf(page)).map(({ target }) => target));
  expect(filesIn('docs', /\.\w+$/).filter((path) => !targets.has(path))).toEqual([]);
});

test('the source that the manual names exists, and so do the pages that the source names', () => {
  const source = ['src', 'bench', 'scripts'].flatMap((folder) => filesIn(folder, /\.(tsx?|js)$/));
  const paths = [
    ...PAGES.flatMap((page) => found(read(page), /`((?:src|bench|scripts|e2e)\/[\w./-]*)`/g)),
    ...source.flatMap((file) => found(read(file), /\b(docs\/[\w-]+\.md)/g)),
  ];
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});

test('the page on the command line names every option', () => {
  const help = spawnSync(process.execPath, [CLI, 'cluster', '--help'], { encoding: 'utf8' }).stdout;
  const options = found(help, /^ {2}(?:--no-|--)([\w-]+)/gm);
  const named = found(read('docs/command-line.md'), /`--(?:\[no-\])?([\w-]+)`/g);
  expect(options).toContain('columns');
  expect(options.filter((option) => !named.includes(option))).toEqual([]);
});
