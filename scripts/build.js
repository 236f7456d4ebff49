// Builds dist/: the library as ES modules with its types, and the command as CommonJS, which Node starts faster.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { compiledValidators } from './compiled-validators.js';
import copyRuntime from './generate-assets.js';
import { lazyBuiltins } from './lazy-builtins.js';
import { licenceNotices } from './licence-notices.js';
import { externalRegexEngine, regexEngineBundle } from './regex-engine.js';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const shared = {
  platform: 'node',
  checks: { eval: false, ineffectiveDynamicImport: false, pluginTimings: false },
  resolve: { mainFields: ['module', 'main'] },
  transform: { target: 'node20', define: { PACKAGE_VERSION: JSON.stringify(version) } },
};

rmSync('dist', { recursive: true, force: true });
// All chunks lie in dist/ itself, since the code finds the regex engine and the client's runtime beside its own file.
const bundles = await build([
  {
    ...shared,
    input: 'src/index.ts',
    plugins: [compiledValidators, externalRegexEngine],
    output: { dir: 'dist', format: 'esm' },
  },
  {
    ...shared,
    input: 'src/cli/main.ts',
    // Without this, each module that a lazy chunk also uses gets a file of its own, and a small check loads 50.
    preserveEntrySignatures: 'allow-extension',
    plugins: [compiledValidators, externalRegexEngine, lazyBuiltins],
    output: {
      dir: 'dist',
      format: 'cjs',
      minify: true,
      dynamicImportInCjs: false,
      entryFileNames: 'cli.cjs',
      chunkFileNames: 'cli-[name]-[hash].cjs',
    },
  },
  { ...shared, ...regexEngineBundle },
]);

copyRuntime('dist');
const bundled = bundles.flatMap(({ output }) => output.flatMap(({ moduleIds = [] }) => moduleIds));
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', licenceNotices([...bundled, 'node_modules/ajv/']));
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'], { stdio: 'inherit' });
