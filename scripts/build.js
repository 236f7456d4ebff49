// Builds dist/: the library as ES modules with its types, and the command as CommonJS, which starts faster.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { compiledValidators } from './compiled-validators.js';
import copyRuntime from './generate-assets.js';
import { lazyBuiltins } from './lazy-builtins.js';
import { licenceNotices } from './licence-notices.js';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const shared = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  define: { PACKAGE_VERSION: JSON.stringify(version) },
  metafile: true,
  logLevel: 'warning',
};

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
const library = await build({
  ...shared,
  entryPoints: ['src/index.ts'],
  format: 'esm',
  splitting: true,
  outdir: 'dist',
  plugins: [compiledValidators],
});
// What is imported dynamically is in this file too, but is neither compiled nor run until it is used.
const command = await build({
  ...shared,
  entryPoints: ['src/cli/main.ts'],
  format: 'cjs',
  outfile: 'dist/cli.cjs',
  minifyWhitespace: true,
  minifySyntax: true,
  supported: { 'dynamic-import': false },
  // The ES module declares a `require` of its own, which would hide the real one here.
  alias: { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
  define: { ...shared.define, 'import.meta.url': 'bundle.url' },
  banner: { js: '"use strict";const bundle={get url(){return require("node:url").pathToFileURL(__filename).href}};' },
  plugins: [compiledValidators, lazyBuiltins],
});

for (const name of ['web-tree-sitter', 'tree-sitter-java'])
  copyFileSync(`node_modules/${name}/${name}.wasm`, `dist/${name}.wasm`);
copyRuntime('dist');
const bundled = [library, command].flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync(
  'dist/THIRD-PARTY-NOTICES.txt',
  licenceNotices([...bundled, 'node_modules/tree-sitter-java/', 'node_modules/ajv/']),
);
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'], { stdio: 'inherit' });
execFileSync(process.execPath, ['scripts/precompile.cjs'], { stdio: ['ignore', 'ignore', 'inherit'] });
