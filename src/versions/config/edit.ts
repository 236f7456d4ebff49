// Changes the config as text, so that its comments, layout and encoding stay as they were.

import { createScanner, findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import { unicodeEscape } from '../../base/text.js';
import { decodeExactly, type Encoding, encodingOf, WINDOWS_1252 } from '../../workspace/decode.js';
import type { Disk } from '../../workspace/disk.js';
import { readBytes } from '../../workspace/folder.js';
import { writeFiles } from '../../workspace/write.js';
import { CONFIG_FILE } from '../project-root.js';

const EMPTY_CONFIG = '{\n}\n';

/** An object on one line, as the docs show waivers. */
const inlineJson = (value: unknown): string =>
  JSON.stringify(value, null, 1)
    .replace(/\[\n */g, '[')
    .replace(/\n *\]/g, ']')
    .replace(/\n */g, ' ');

const nodeAt = (text: string, path: (string | number)[]): Node | undefined => {
  const root = parseTree(text);
  return root && findNodeAtLocation(root, path);
};

const splice = (text: string, start: number, end: number, insert = '') =>
  text.slice(0, start) + insert + text.slice(end);

const indentAt = (text: string, offset: number) =>
  /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1))?.[0] ?? '';

/** Adds to the end of a list or an object. */
function append(text: string, container: Node, items: readonly string[]): string {
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const last = container.children?.at(-1);
  const close = container.offset + container.length - 1;
  const outer = indentAt(text, container.offset);
  const end = text.slice(0, close).trimEnd().length;
  const added = items.map((item) => `${newline}${outer}${step}${item}`).join(',');
  const grown = text.slice(end, close).includes('\n')
    ? splice(text, end, end, added)
    : splice(text, end, close, added + newline + outer);
  return last ? splice(grown, last.offset + last.length, last.offset + last.length, ',') : grown;
}

export function addMember(text: string, key: string, json: string): string {
  const root = nodeAt(text, []);
  return root && !nodeAt(text, [key]) ? append(text, root, [`${JSON.stringify(key)}: ${json}`]) : text;
}

export function addItems(original: string, key: string, items: readonly unknown[]): string {
  const text = items.length > 0 ? addMember(original, key, '[]') : original;
  const list = nodeAt(text, [key]);
  return list && items.length > 0 ? append(text, list, items.map(inlineJson)) : text;
}

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly insert?: string;
}

function commaAfter(text: string, item: Node): Edit {
  const scanner = createScanner(text, true);
  scanner.setPosition(item.offset + item.length);
  scanner.scan();
  return { start: scanner.getTokenOffset(), end: scanner.getTokenOffset() + 1 };
}

/** An item that stands alone on its lines takes its line break along. */
function removalOf(text: string, { offset, length }: Node): Edit {
  const lineStart = text.lastIndexOf('\n', offset);
  const restOfLine = /[ \t]*,?[ \t]*\r?\n/y;
  restOfLine.lastIndex = offset + length;
  const isAlone = lineStart >= 0 && text.slice(lineStart, offset).trim() === '' && restOfLine.test(text);
  const lineBreak = text[lineStart - 1] === '\r' ? lineStart - 1 : lineStart;
  return { start: isAlone ? lineBreak : offset, end: offset + length };
}

/** Gives items of a list new values, by index. `null` removes one. */
export function changeItems(text: string, key: string, changes: ReadonlyMap<number, unknown>): string {
  const items = nodeAt(text, [key])?.children ?? [];
  const lastKept = items.findLastIndex((_, index) => changes.get(index) !== null);
  const edits: Edit[] = [];
  for (const [index, item] of items.entries()) {
    const value = changes.get(index);
    if (value === null) edits.push(removalOf(text, item));
    else if (value !== undefined)
      edits.push({ start: item.offset, end: item.offset + item.length, insert: inlineJson(value) });
    if (index < items.length - 1 && (value === null || index === lastKept)) edits.push(commaAfter(text, item));
  }
  const pieces = edits.map(({ start, insert = '' }, index) => text.slice(edits[index - 1]?.end ?? 0, start) + insert);
  return pieces.join('') + text.slice(edits.at(-1)?.end ?? 0);
}

function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === 'utf16be') return Buffer.from(text, 'utf16le').swap16();
  if (encoding !== 'windows-1252') return Buffer.from(text, encoding);
  // Only new JSON strings can hold what the code page lacks, and they may hold escapes.
  const toByte = (unit: string) =>
    WINDOWS_1252.includes(unit) ? String.fromCharCode(0x80 + WINDOWS_1252.indexOf(unit)) : unicodeEscape(unit);
  return Buffer.from(text.replace(/[\x80-\x9f\u0100-\uffff]/g, toByte), 'latin1');
}

/** Rewrites the config at the root of `disk`, creating it if need be. Returns whether it changed. */
export function editConfig(disk: Disk, edit: (text: string) => string): boolean {
  const bytes = disk.kindOf(CONFIG_FILE)
    ? readBytes(disk.absolute(CONFIG_FILE), CONFIG_FILE)
    : Buffer.from(EMPTY_CONFIG);
  const encoding = encodingOf(bytes);
  const stored = decodeExactly(bytes, encoding);
  const mark = stored.startsWith('\ufeff') ? '\ufeff' : '';
  const edited = mark + edit(stored.slice(mark.length));
  if (edited !== stored) writeFiles(disk, '.', new Map([[CONFIG_FILE, encode(edited, encoding)]]));
  return edited !== stored;
}
