// Bundles the package's TypeScript into dist/, beside the wasm and the declarations.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { build } from 'rolldown';
import { GLUE } from './build-wasm.mjs';
import { ROOT, runTool } from './run.mjs';

const DIST = join(ROOT, 'dist');

/** Each entry point is one file. Those that build on another import it by its built name, so there is one copy of it. */
const ENTRIES = {
  index: 'index.ts',
  node: 'node.ts',
  worker: 'worker/browser.ts',
  'worker-node': 'worker/node.ts',
  three: 'three/index.ts',
  element: 'element.ts',
  cli: 'cli/main.ts',
};

/** @type {import('rolldown').Plugin} */
const siblings = {
  name: 'siblings',
  resolveId(source, importer) {
    const file = importer && join(dirname(importer), source).replace(/\.js$/, '.ts');
    const entry = Object.entries(ENTRIES).find(([, own]) => join(ROOT, 'pkg-config/src', own) === file);
    return entry && { id: `./${entry[0]}.js`, external: 'absolute' };
  },
};

/** Copies the declarations that an entry point leads to, and no others. @param {string} file @param {Set<string>} seen */
function copyTypes(file, seen) {
  if (seen.has(file)) return;
  seen.add(file);
  const text = readFileSync(file, 'utf8');
  const target = join(DIST, 'types', relative(join(ROOT, 'target/types'), file));
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, /\bDisposable\b/.test(text) ? `/// <reference lib="esnext.disposable" />\n${text}` : text);
  for (const [, source] of text.matchAll(/from '(\.[^']+)\.js'/g))
    copyTypes(join(dirname(file), `${source}.d.ts`), seen);
}

export async function buildPackage() {
  rmSync(DIST, { recursive: true, force: true });
  for (const [name, file] of Object.entries(ENTRIES)) {
    await build({
      input: join(ROOT, 'pkg-config/src', file),
      cwd: ROOT,
      external: [/^node:/, /^three(\/|$)/],
      plugins: [siblings],
      platform: 'browser',
      output: { file: join(DIST, `${name}.js`), format: 'esm', minify: !/node|cli/.test(name) },
    });
  }
  cpSync(join(GLUE, 'ifcscope.wasm'), join(DIST, 'ifcscope.wasm'));
  runTool('typescript/bin/tsc', ['--project', 'pkg-config']);
  const seen = new Set();
  for (const entry of ['index', 'three/index', 'element']) copyTypes(join(ROOT, 'target/types', `${entry}.d.ts`), seen);
}
