import { readFileSync } from 'node:fs';
import { Language, Parser } from 'web-tree-sitter';
import { type JavaParser, javaParserOver } from '../extract/java/syntax.js';

/** The build puts both files beside the bundle. */
const readWasm = (name: string) => readFileSync(new URL(`${name}.wasm`, import.meta.url));

async function load(): Promise<JavaParser> {
  await Parser.init({ wasmBinary: readWasm('web-tree-sitter') });
  const java = await Language.load(readWasm('tree-sitter-java'));
  return javaParserOver(new Parser().setLanguage(java));
}

let loading: Promise<JavaParser> | undefined;

/** The parser keeps nothing from one file to the next, so one serves the whole process. */
export function loadJavaParser(): Promise<JavaParser> {
  loading ??= load();
  return loading;
}
