// Builds dist/: the library as ES modules with its types, and the command as packs, which start faster.
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { writePacks } from './command-packs.js';
import { compiledValidators } from './compiled-validators.js';
import copyRuntime from './generate-assets.js';
import { lazyBuiltins } from './lazy-builtins.js';
import { licenceNotices } from './licence-notices.js';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const shared = {
  bundle: true,
  splitting: true,
  format: 'esm',
  outdir: 'dist',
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
  plugins: [compiledValidators],
});
const command = await build({
  ...shared,
  entryPoints: ['src/cli/main.ts'],
  // The ES module declares a `require` of its own, which would hide the launcher's.
  alias: { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
  plugins: [compiledValidators, lazyBuiltins],
  write: false,
});
await writePacks(command, 'src/cli/main.ts', 'dist/cli');

for (const name of ['web-tree-sitter', 'tree-sitter-java'])
  copyFileSync(`node_modules/${name}/${name}.wasm`, `dist/${name}.wasm`);
copyRuntime('dist');
const bundled = [library, command].flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync(
  'dist/THIRD-PARTY-NOTICES.txt',
  licenceNotices([...bundled, 'node_modules/tree-sitter-java/', 'node_modules/ajv/']),
);
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'], { stdio: 'inherit' });
// The command works without bytecode, so a sample that someone has edited must not stop the build.
spawnSync(process.execPath, ['scripts/precompile.cjs'], { stdio: 'ignore' });
