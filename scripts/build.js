// Builds dist/: the library as ES modules with its types, and the command as CommonJS, which starts faster.
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { compiledValidators } from './compiled-validators.js';
import copyRuntime from './generate-assets.js';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const shared = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  define: { PACKAGE_VERSION: JSON.stringify(version) },
  logLevel: 'warning',
  plugins: [compiledValidators],
};

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
await build({ ...shared, entryPoints: ['src/index.ts'], format: 'esm', splitting: true, outdir: 'dist' });
await build({
  ...shared,
  entryPoints: ['src/cli/main.ts'],
  format: 'cjs',
  outfile: 'dist/cli.cjs',
  define: { ...shared.define, 'import.meta.url': 'moduleUrl' },
  banner: { js: '"use strict";const moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
});
if (existsSync('scripts/java-parser-assets.js')) await (await import('./java-parser-assets.js')).default('dist');
else
  for (const name of ['web-tree-sitter', 'tree-sitter-java'])
    copyFileSync(`node_modules/${name}/${name}.wasm`, `dist/${name}.wasm`);
copyRuntime('dist');
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'], { stdio: 'inherit' });
