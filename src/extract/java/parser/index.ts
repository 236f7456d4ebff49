// A parser for Java 25, by recursive descent. Its input is an outline: `code` lines up with `file.text`, offset for
// offset, and has no comments, imports or insides of literals. It throws a `RestliCompatError` at what is not Java.
import type { JavaText, SyntaxNode } from '../syntax.js';
import { isAtClass, readClass } from './members.js';
import { Reader } from './reader.js';
import { readBlock } from './statements.js';
import { readDottedName, readModifiers } from './types.js';

/** Gives the type of its node. */
function readTopLevel(reader: Reader): string {
  readModifiers(reader);
  if (isAtClass(reader)) return readClass(reader);
  const isPackage = reader.takes('package');
  if (!isPackage && !(reader.takes('import') && reader.takes('module'))) reader.fail('a class or an import');
  readDottedName(reader, 'name');
  reader.expect(';');
  return isPackage ? 'package_declaration' : 'module_import';
}

export function parseFile(code: string, file: JavaText): SyntaxNode {
  const reader = new Reader(code, file);
  const whole = reader.mark();
  while (reader.peek() !== '') {
    const mark = reader.mark();
    if (!reader.takes(';')) reader.close(mark, readTopLevel(reader));
  }
  return reader.close(whole, 'program');
}

export const parseBlock = (code: string, file: JavaText): SyntaxNode => readBlock(new Reader(code, file));
