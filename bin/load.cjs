// Loads the bundled command with the bytecode that the build compiled for it, which halves the time of a small check.
const { readFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');

const BUNDLE = join(__dirname, '../dist/cli.cjs');
const COMPILED = join(__dirname, '../dist/cli.bytecode');

/**
 * The file starts with the very source that it was compiled from, so it cannot be stale. V8 itself turns down
 * the bytecode of another version, and compiles the source as usual.
 */
function bytecodeFor(source) {
  try {
    const compiled = readFileSync(COMPILED);
    return source.equals(compiled.subarray(0, source.length)) ? compiled.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

const source = readFileSync(BUNDLE);
const script = new Script(`(function(module,require,__filename,__dirname){${source}\n})`, {
  filename: BUNDLE,
  cachedData: bytecodeFor(source),
});
const bundle = { exports: {} };
script.runInThisContext()(bundle, require, BUNDLE, dirname(BUNDLE));

module.exports = { main: bundle.exports.main, script, source, COMPILED };
