// Changes the config as text, so that its comments, layout and encoding stay as they were.

import { createScanner, findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import { unicodeEscape } from '../../base/text.js';
import { decodeExactly, type Encoding, encodingOf, WINDOWS_1252 } from '../decode.js';
import type { Disk } from '../disk.js';
import { readBytes } from '../folder.js';
import { writeFiles } from '../write.js';
import { CONFIG_FILE } from './settings.js';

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

export function replaceItem(text: string, key: string, index: number, item: unknown): string {
  const node = nodeAt(text, [key, index]);
  return node ? splice(text, node.offset, node.offset + node.length, inlineJson(item)) : text;
}

export function removeItem(text: string, key: string, index: number): string {
  const siblings = nodeAt(text, [key])?.children ?? [];
  const item = siblings[index];
  const beforeComma = siblings[index === siblings.length - 1 ? index - 1 : index];
  if (!item) return text;
  let edited = text;
  let start = item.offset;
  let end = item.offset + item.length;
  if (beforeComma) {
    const scanner = createScanner(text, true);
    scanner.setPosition(beforeComma.offset + beforeComma.length);
    scanner.scan();
    const comma = scanner.getTokenOffset();
    edited = splice(text, comma, comma + 1);
    if (comma < start) [start, end] = [start - 1, end - 1];
  }
  const lineBreak = /^[ \t]*\r?\n/.test(edited.slice(end))
    ? (/\r?\n[ \t]*$/.exec(edited.slice(0, start))?.[0] ?? '')
    : '';
  return splice(edited, start - lineBreak.length, end);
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
