// Writes dist/types: of the declarations that tsc emits, only those that the library's exports lead to. The rest name
// packages that users do not have.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { posix } from 'node:path';
import { parseSync } from 'vite';

const { dirname, join, relative } = posix;
const OUT = 'dist/types';

function* nodesIn(node) {
  if (!node || typeof node !== 'object') return;
  if (node.type) yield node;
  // The name of a property or parameter refers to nothing, unless it is computed.
  for (const [field, child] of Object.entries(node)) if (field !== 'key' || node.computed) yield* nodesIn(child);
}

function namesDeclaredBy(statement) {
  const declaration = statement.declaration ?? statement;
  return (declaration.declarations ?? [declaration]).map(({ id }) => id?.name);
}

/** Returns the text of each module that `index` needs, by its path without an extension. */
function shake(folder) {
  const modules = new Map();
  function load(path) {
    if (!modules.has(path)) {
      const text = readFileSync(join(folder, `${path}.d.ts`), 'utf8');
      const { body } = parseSync(`${path}.d.ts`, text).program;
      modules.set(path, { text, body, asked: new Set(), kept: new Set() });
    }
    return modules.get(path);
  }
  function resolve(from, specifier) {
    const path = join(dirname(from), specifier);
    return existsSync(join(folder, `${path}.d.ts`)) ? path : join(path, 'index');
  }
  const follow = (from, { value }, name) => value.startsWith('.') && keep(resolve(from, value), name);

  /** Keeps what declares, imports or exports `name`, or everything for '*', and all that this refers to. */
  function keep(path, name) {
    const { body, asked, kept } = load(path);
    if (asked.has(name)) return;
    asked.add(name);
    for (const statement of body) {
      if (statement.type === 'ExportAllDeclaration') {
        kept.add(statement);
        follow(path, statement.source, '*');
      } else if (statement.specifiers?.length) {
        for (const specifier of statement.specifiers) {
          const { local, imported, exported } = specifier;
          if (name !== '*' && (exported ?? local).name !== name) continue;
          kept.add(statement).add(specifier);
          if (statement.source) follow(path, statement.source, (exported ? local : imported)?.name ?? '*');
          else keep(path, local.name);
        }
      } else if (name === '*' || namesDeclaredBy(statement).includes(name)) {
        kept.add(statement);
        for (const node of nodesIn(statement)) {
          if (node.type === 'TSImportType') follow(path, node.source, node.qualifier?.name ?? '*');
          else if (node.type === 'Identifier' && !node.typeAnnotation) keep(path, node.name);
        }
      }
    }
  }

  function print(path, { text, body, kept }) {
    const parts = body.map((statement, i) => {
      if (!kept.has(statement)) return '';
      // With the comments before it.
      const before = (end) => text.slice(body[i - 1]?.end ?? 0, end);
      const { specifiers, end } = statement;
      if (!specifiers?.length) return before(end);
      const names = specifiers.filter((each) => kept.has(each)).map((each) => text.slice(each.start, each.end));
      return before(specifiers[0].start) + names.join(', ') + text.slice(specifiers.at(-1).end, end);
    });
    // Node's own resolution finds nothing without the extension.
    const withExtension = (_, lead, to) => `${lead}'./${relative(dirname(path), resolve(path, to))}.js'`;
    return `${parts.join('').trim()}\nexport {};\n`.replace(/(from |import\()['"](\..*?)['"]/g, withExtension);
  }

  keep('index', '*');
  return [...modules].map(([path, module]) => [path, print(path, module)]);
}

export function buildTypes() {
  const folder = mkdtempSync(join(tmpdir(), 'rhodelta-types-'));
  try {
    const tsc = ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.library.json', '--outDir', folder];
    execFileSync(process.execPath, tsc, { stdio: 'inherit' });
    rmSync(OUT, { recursive: true, force: true });
    for (const [path, text] of shake(folder)) {
      mkdirSync(dirname(join(OUT, path)), { recursive: true });
      writeFileSync(join(OUT, `${path}.d.ts`), text);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
