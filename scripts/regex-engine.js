// Gives re2js a file of its own. Validators need it synchronously, so `import()` cannot split it off, and inside a
// shared chunk every start would have to parse it.
const FILE = 're2js.cjs';

/** A plugin for the bundles that use the engine. */
export const externalRegexEngine = {
  name: 'external-regex-engine',
  resolveId: { filter: { id: /^re2js$/ }, handler: () => ({ id: `./${FILE}`, external: true }) },
};

export const regexEngineBundle = {
  input: 'node_modules/re2js/build/index.js',
  output: { dir: 'dist', format: 'cjs', minify: true, entryFileNames: FILE },
};
