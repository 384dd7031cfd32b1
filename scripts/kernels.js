// Compiles src/engine/kernels to WebAssembly and embeds the modules in a source file, so that any bundler carries them.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const folder = join(import.meta.dirname, '../src/engine/kernels');
const output = join(folder, '../runtime/compiled.generated.ts');
const SLICE_BYTES = 4096;

/** A kernel file as AssemblyScript: decorators on functions are not TypeScript, and it has no `type` imports. */
function source(name, dims) {
  const path = [name.replace(/ts$/, 'wasm.ts'), name].map((each) => join(folder, each)).find(existsSync);
  if (!path) return null;
  return readFileSync(path, 'utf8')
    .replaceAll('// @inline', '@inline')
    .replace(/type Pair(?! =)/, 'Pair')
    .replace('DIMS_OF_THIS_BUILD', dims);
}

async function compile(dims, entry = 'index.ts') {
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

/** See src/engine/runtime/embedded.ts. */
function slicesOf(modules) {
  const count = Math.ceil(modules[0].length / SLICE_BYTES);
  const slice = (bytes, i) => bytes.toString('hex', ...[i, i + 1].map((at) => Math.floor((at * bytes.length) / count)));
  return Array.from({ length: count }, (_, i) =>
    Object.fromEntries(Object.entries(modules).map(([dims, bytes]) => [dims, slice(bytes, i)])),
  );
}

const hash = createHash('sha256').update(readFileSync(import.meta.filename));
for (const name of readdirSync(folder)) hash.update(readFileSync(join(folder, name)));
const stamp = `// Built by scripts/kernels.js from ${hash.update(process.env.KERNEL_NAMES ?? '').digest('hex')}\n`;

// By number of dimensions; 0 is for any.
if (!existsSync(output) || !readFileSync(output, 'utf8').startsWith(stamp)) {
  const modules = { 0: await compile(0), 2: await compile(2), 3: await compile(3) };
  const joined = `/* @__PURE__ */ joinSlices(${JSON.stringify(slicesOf(modules))})`;
  // UMAP's worker needs only this, and no other does.
  const forces = `export const compiledForces = '${(await compile(0, 'umap-forces.ts')).toString('base64')}';`;
  writeFileSync(
    output,
    `${stamp}import { joinSlices } from './embedded';\nexport const compiled = ${joined};\n${forces}\n`,
  );
}
