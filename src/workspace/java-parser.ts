import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Language, Parser } from 'web-tree-sitter';
import { type JavaParser, javaParserOver } from '../extract/java/syntax.js';

/** The build puts both files beside the bundle. */
const readWasm = (name: string) => readFileSync(new URL(`${name}.wasm`, import.meta.url));

/**
 * V8 starts to optimise a wasm function once it has used up a budget, and Node waits for that work before it exits.
 * For the parser's huge functions that takes longer than a whole run. A module keeps the budget that it was loaded with.
 */
const TIERING_BUDGET = {
  whileLoading: 1_000_000_000,
  usual: Number.parseInt(process.versions.v8, 10) < 12 ? 1_800_000 : 13_000_000,
};

async function load(): Promise<JavaParser> {
  setFlagsFromString(`--wasm-tiering-budget=${TIERING_BUDGET.whileLoading}`);
  try {
    await Parser.init({ wasmBinary: readWasm('web-tree-sitter') });
    const java = await Language.load(readWasm('tree-sitter-java'));
    return javaParserOver(new Parser().setLanguage(java));
  } finally {
    setFlagsFromString(`--wasm-tiering-budget=${TIERING_BUDGET.usual}`);
  }
}

let loading: Promise<JavaParser> | undefined;

/** The parser keeps nothing from one file to the next, so one serves the whole process. */
export function loadJavaParser(): Promise<JavaParser> {
  loading ??= load();
  return loading;
}
