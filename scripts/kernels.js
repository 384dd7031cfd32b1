// Compiles src/engine/kernels to WebAssembly and embeds each module in a source file, so that any bundler carries it.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const folder = join(import.meta.dirname, '../src/engine/kernels');
const output = join(folder, '../runtime');
const pathOf = (name) => join(output, `${name}.generated.ts`);

/** Each module's number of dimensions, 0 being for any, and its entry file. */
const MODULES = {
  'kernels-2d': [2, 'index.ts'],
  'kernels-3d': [3, 'index.ts'],
  'kernels-any': [0, 'index.ts'],
  'umap-forces': [0, 'umap-forces.ts'],
};

/** A kernel file as AssemblyScript: decorators on functions are not TypeScript, and it has no `type` imports. */
function source(name, dims) {
  const path = [name.replace(/ts$/, 'wasm.ts'), name].map((each) => join(folder, each)).find(existsSync);
  if (!path) return null;
  return readFileSync(path, 'utf8')
    .replaceAll('// @inline', '@inline')
    .replace(/type Pair(?! =)/, 'Pair')
    .replace('DIMS_OF_THIS_BUILD', dims);
}

async function compile(dims, entry) {
  const { default: asc } = await import('assemblyscript/asc');
  const options = '-O3 --noAssert --runtime stub --enable simd --importMemory --noExportMemory --maximumMemory 65536';
  // KERNEL_NAMES=1 keeps function names, for a profiler.
  const extra = process.env.KERNEL_NAMES ? ['--debug'] : [];
  let binary;
  const { error, stderr } = await asc.main([entry, '-o', 'out.wasm', ...options.split(' '), ...extra], {
    readFile: (name) => source(basename(name), dims),
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw new Error(`The kernels did not compile:\n${stderr}`);
  return Buffer.from(binary);
}

const hash = createHash('sha256').update(readFileSync(import.meta.filename));
for (const name of readdirSync(folder)) hash.update(readFileSync(join(folder, name)));
const stamp = `// Built by scripts/kernels.js from ${hash.update(process.env.KERNEL_NAMES ?? '').digest('hex')}\n`;

if (
  !Object.keys(MODULES).every(
    (name) => existsSync(pathOf(name)) && readFileSync(pathOf(name), 'utf8').startsWith(stamp),
  )
) {
  // What another version generated would not pass the type check.
  for (const name of readdirSync(output)) if (name.endsWith('.generated.ts')) rmSync(join(output, name));
  for (const [name, [dims, entry]] of Object.entries(MODULES)) {
    // As hex, which gzip packs a sixth smaller than base64.
    const hex = (await compile(dims, entry)).toString('hex');
    writeFileSync(pathOf(name), `${stamp}export const hex: string = '${hex}';\n`);
  }
}
