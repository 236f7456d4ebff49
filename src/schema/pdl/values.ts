// The JSON values and `@` properties of PDL.
import { type Data, type DataMap, Numeral } from '../../base/data.js';
import { fail } from '../../base/errors.js';
import { limitDepth } from '../../base/json-parser.js';
import type { Position } from '../../base/source.js';
import { isNonFinite } from '../data/numbers.js';
import { NO_PROPERTIES } from '../model.js';
import type { Tokens } from './tokens.js';

export interface Property {
  readonly at: Position;
  readonly path: readonly string[];
  readonly value: Data;
}

/** Rest.li reads a number as a decimal, which has only one zero. */
const SIGN_OF_ZERO = /^-(?=0(?:\.0+)?(?:[eE]|$))/;

/** Unlike JSON, PDL allows raw line breaks in a string. */
function readString(tokens: Tokens): string {
  const token = tokens.take();
  return token.text.replace(/\\(?:u[\da-fA-F]{4}|.)/gs, (sequence) =>
    sequence.length > 2 || /["\\/bfnrt]$/.test(sequence)
      ? (JSON.parse(`"${sequence}"`) as string)
      : fail(token, `This string has the bad escape ${sequence}. Write a backslash as \\\\.`),
  );
}

export function readValue(tokens: Tokens, depth = 0): Data {
  limitDepth(tokens.current, depth);
  if (tokens.current.kind === 'string') return readString(tokens);
  if (tokens.current.kind === 'number') return new Numeral(tokens.take().text.replace(SIGN_OF_ZERO, ''));
  if (tokens.accept('[')) {
    const items: Data[] = [];
    while (!tokens.accept(']')) items.push(readValue(tokens, depth + 1));
    return items;
  }
  if (tokens.accept('{')) return readMembers(tokens, depth);
  for (const word of [true, false, null]) if (tokens.accept(String(word))) return word;
  // Schema snapshots have these without quotes.
  if (tokens.current.kind === 'word' && isNonFinite(tokens.current.text)) return tokens.take().text;
  return tokens.unexpected('a JSON value (strings and enum symbols go in double quotes)');
}

/** As in Rest.li, the last value of a repeated key counts. */
function readMembers(tokens: Tokens, depth: number): DataMap {
  const members: DataMap = new Map();
  while (!tokens.accept('}')) {
    const isKey = tokens.current.kind === 'string';
    const key = isKey ? readString(tokens) : tokens.unexpected('a key in double quotes or "}"');
    tokens.expect(':');
    members.set(key, readValue(tokens, depth + 1));
  }
  return members;
}

export function readProperties(tokens: Tokens): Property[] {
  const properties: Property[] = [];
  for (let at = tokens.current; tokens.accept('@'); at = tokens.current) {
    const path: string[] = [];
    do {
      const { kind, text } = tokens.current;
      if (kind !== 'word' && kind !== 'quoted' && kind !== 'number') tokens.unexpected('a property name');
      tokens.refuseKeyword();
      tokens.take();
      // Schema snapshots leave digits bare, so `1.5` is two steps.
      limitDepth(at, kind === 'number' ? path.push(...text.split('.')) : path.push(text));
    } while (tokens.accept('.'));
    properties.push({ at, path, value: tokens.accept('=') ? readValue(tokens) : true });
  }
  return properties;
}

/** Turns `@a.b = 1` into `{ "a": { "b": 1 } }`. */
export function nestProperties(properties: readonly Property[]): DataMap {
  const root: DataMap = properties.length > 0 ? new Map() : NO_PROPERTIES;
  for (const { at, path, value } of properties) {
    let parent = root;
    for (const [index, key] of path.entries()) {
      const existing = parent.get(key);
      const isLast = index === path.length - 1;
      if (existing !== undefined && (isLast || !(existing instanceof Map)))
        fail(at, `The property @${path.slice(0, index + 1).join('.')} is already set. Remove one of the two.`);
      const child = existing instanceof Map ? existing : new Map<string, Data>();
      parent.set(key, isLast ? value : child);
      parent = child;
    }
  }
  return root;
}
