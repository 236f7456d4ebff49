#!/usr/bin/env node
// Runs the packs that scripts/command-packs.js makes, from the bytecode that the build compiled with them.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const DIST = join(__dirname, '../dist');
const SELF = join(DIST, 'cli');
const [scripts, chunks, loaded] = [new Map(), {}, new Map()];
const moduleUrl = () => require('node:url').pathToFileURL(SELF).href;

/**
 * V8 11 starts to optimise so early that on a short run the compiler costs more than it gains. Node's own modules
 * load from their cache only under the usual setting.
 */
function holdOptimiser(isHeld) {
  if (process.versions.v8.startsWith('11.'))
    require('node:v8').setFlagsFromString(`--interrupt-budget=${isHeld ? 3_000_000 : 67_584}`);
}

function requireBuiltIn(name) {
  holdOptimiser(false);
  const builtIn = require(name);
  holdOptimiser(true);
  return builtIn;
}

function openPack(name) {
  const pack = join(SELF, name.replace(/\.js$/, '.pack'));
  // V8 turns down the bytecode of another version, and compiles the source as usual.
  const cachedData = existsSync(`${pack}.bytecode`) ? readFileSync(`${pack}.bytecode`) : undefined;
  scripts.set(pack, new Script(readFileSync(pack, 'utf8'), { filename: pack, cachedData }));
  scripts.get(pack).runInThisContext()((more) => Object.assign(chunks, more));
}

function load(name) {
  const isChunk = name.startsWith('./');
  if (isChunk && !chunks[name]) openPack(name);
  if (!loaded.has(name)) loaded.set(name, isChunk ? chunks[name](load, moduleUrl, SELF, DIST) : requireBuiltIn(name));
  return loaded.get(name);
}

holdOptimiser(true);
if (require.main === module) load('./main.js').main(process.argv.slice(2));
else module.exports = { load, scripts };
