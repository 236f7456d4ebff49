// Packs the command for a fast start. esbuild splits it into dozens of ES modules, and Node takes over a millisecond
// to load each. A pack is one plain script with all the chunks that one dynamic import needs; the launcher runs it.
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { transform } from 'esbuild';

const IMPORT = /^import (?:(\{[^}]*\}|\w+) from )?"([^"]+)";$/gm;
const DYNAMIC_IMPORT = /\bimport\("([^"]+)"\)/g;
const EXPORT = /\nexport (\{[^}]*\});\n$/;

/** A chunk as a function that returns its exports. esbuild's chunks have no cycles, and never reassign an export. */
function asFunction(code, imports) {
  // The generators hold the same words as text, so only what esbuild lists as an import is one.
  const isImported = (from) => imports.some(({ path, external }) => from === (external ? path : `./${basename(path)}`));
  const body = code
    .replaceAll('import.meta.url', 'moduleUrl()')
    .replace(IMPORT, (text, names, from) =>
      isImported(from) ? `${names ? `const ${names.replaceAll(' as ', ': ')} = ` : ''}require("${from}");` : text,
    )
    .replace(DYNAMIC_IMPORT, (text, from) => (isImported(from) ? `Promise.resolve(require("${from}"))` : text))
    .replace(EXPORT, (_, names) => `\nreturn ${names.replace(/([\w$]+) as ([\w$]+)/g, '$2: $1')};`);
  return `function (require, moduleUrl, __filename, __dirname) {\n${body}\n}`;
}

export async function writePacks({ outputFiles, metafile: { outputs } }, mainEntry, folder) {
  const code = new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
  function closureOf(entry) {
    const chunks = new Set([entry]);
    for (const chunk of chunks)
      for (const { path, kind, external } of outputs[chunk].imports)
        if (kind === 'import-statement' && !external) chunks.add(path);
    return [...chunks];
  }

  const entries = Object.keys(outputs).filter((path) => outputs[path].entryPoint);
  const main = entries.find((path) => outputs[path].entryPoint === mainEntry);
  const loadedAtStart = closureOf(main);
  mkdirSync(folder, { recursive: true });
  for (const entry of entries) {
    const chunks = closureOf(entry).filter((chunk) => entry === main || !loadedAtStart.includes(chunk));
    const script = `"use strict"; chunks({ ${chunks.map((chunk) => `"./${basename(chunk)}": ${asFunction(code.get(basename(chunk)), outputs[chunk].imports)}`).join(',\n')} })`;
    const packed = await transform(`(function (chunks) { ${script} })`, {
      target: 'node20',
      minifyWhitespace: true,
      minifyIdentifiers: true,
    });
    writeFileSync(`${folder}/${basename(entry, '.js')}.pack`, packed.code);
  }
}
