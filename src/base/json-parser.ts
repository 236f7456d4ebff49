// jsonc-parser would round longs and take several times as long on a cold start, hence this reader.
import { type Data, Numeral } from './data.js';
import { fail, failSyntax } from './errors.js';
import { limits } from './limits.js';
import { type RepeatedKeys, refuseRepeat } from './repeated-keys.js';
import type { Position, Source } from './source.js';
import { quoted } from './text.js';

export type JsonValue = null | boolean | string | Numeral | JsonNode[] | Map<string, JsonNode>;

/** A JSON value and where it starts. */
export interface JsonNode extends Position {
  readonly value: JsonValue;
}

const BLANKS = /[ \n\t\r]*/y;
const COMMENT = /\/\/[^\n]*|\/\*[\s\S]*?\*\//y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in strings
const PLAIN_STRING = /"[^"\\\x00-\x1f]*"/y;
/** Most members need no more than this one match, which keeps a cold parse fast. */
const PLAIN_KEY = /[ \n]*"[\w./*]*" ?: ?/y;
const WORDS = [null, true, false];

/** One value, where it ends, and how many values it holds, itself included. */
export interface JsonSpan {
  readonly node: JsonNode;
  readonly end: number;
  readonly count: number;
}

/** How much of the limits is used up by the JSON around a value. */
export interface Outer {
  readonly depth: number;
  readonly count: number;
}

/** Takes over the objects in the list that the document has under `key`. */
export interface ListReader {
  readonly key: string;
  read(at: Position, outer: Outer): JsonSpan;
}

interface ValueOptions {
  /** Absent for a whole document. */
  readonly outer?: Outer;
  readonly list?: ListReader;
  /** Without this, a repeated key is an error. */
  readonly repeats?: RepeatedKeys;
}

type Container = JsonNode[] | Map<string, JsonNode>;

/** Reads JSON that may hold comments. */
export const parseJson = (source: Source, list?: ListReader): JsonNode =>
  parseValue({ source, offset: 0 }, { list }).node;

/** Reads the value at a position. It keeps its own stack, so depth costs no recursion. */
export function parseValue({ source, offset: from }: Position, { outer, list, repeats }: ValueOptions): JsonSpan {
  const { text } = source;
  let offset = from;
  /** Where the member whose key was read last goes. */
  let target = new Map<string, JsonNode>();

  function skip(pattern: RegExp): boolean {
    pattern.lastIndex = offset;
    if (!pattern.test(text)) return false;
    offset = pattern.lastIndex;
    return true;
  }

  function peek(): string | undefined {
    const next = text[offset];
    if (next !== undefined && next > ' ' && next !== '/') return next;
    do skip(BLANKS);
    while (text[offset] === '/' && skip(COMMENT));
    return text[offset];
  }

  function expected(what: string): never {
    const before = text.slice(0, offset).trimEnd();
    if (before.endsWith(',') && (text[offset] === '}' || text[offset] === ']'))
      failSyntax({ source, offset: before.length - 1 }, 'JSON allows no comma after the last item. Remove it.');
    const found = /^(?:\w+|.)/su.exec(text.slice(offset, offset + 20))?.[0];
    failSyntax({ source, offset }, `Expected ${what}${found ? ` but found ${quoted(found)}` : ''}.`);
  }

  function string(): string {
    const start = offset;
    if (skip(PLAIN_STRING)) return text.slice(start + 1, offset - 1);
    offset = endOfString(source, start);
    try {
      return JSON.parse(text.slice(start, offset)) as string;
    } catch {
      failSyntax(
        { source, offset: start },
        'This string holds a line break, a tab or a bad escape. Write \\n, \\t or \\\\.',
      );
    }
  }

  function scalar(first: string | undefined): JsonValue {
    if (first === '"') return string();
    const start = offset;
    if (skip(NUMBER)) return new Numeral(text.slice(start, offset));
    const word = WORDS.find((candidate) => text.startsWith(String(candidate), offset));
    if (word === undefined) expected('a JSON value');
    offset += String(word).length;
    return word;
  }

  function key(members: Map<string, JsonNode>): string {
    const start = offset;
    target = members;
    if (skip(PLAIN_KEY)) {
      const plain = text.slice(text.indexOf('"', start) + 1, text.lastIndexOf('"', offset - 1));
      if (!members.has(plain)) return plain;
      offset = start;
    }
    if (peek() !== '"') expected('a key in double quotes');
    const at = { source, offset };
    const name = string();
    if (members.has(name)) target = repeats ? repeats.add(members, name, at) : refuseRepeat(name, at);
    if (peek() !== ':') expected('":"');
    offset++;
    return name;
  }

  function valueAt(first: string | undefined): JsonValue {
    if (first === '{') return new Map();
    return first === '[' ? [] : scalar(first);
  }

  const document: JsonNode[] = [];
  const stack: Container[] = [];
  const { depth: outerDepth, count: outerCount } = outer ?? { depth: 0, count: 0 };
  let open: Container = document;
  let handedOver: JsonValue | undefined;
  let count = outerCount;
  for (;;) {
    const name = open instanceof Map ? key(open) : '';
    const first = peek();
    const span =
      open === handedOver && first === '{' ? list?.read({ source, offset }, { depth: stack.length, count }) : undefined;
    const node = span ? span.node : { source, offset, value: valueAt(first) };
    count += span ? span.count : 1;
    if (count > limits.jsonValues) fail(node, `The JSON has more values than the limit of ${limits.jsonValues}.`);
    if (open instanceof Map) target.set(name, node);
    else open.push(node);
    if (span) offset = span.end;
    else if (first === '{' || first === '[') {
      if (outerDepth + stack.length >= limits.jsonDepth)
        fail(node, `The JSON is nested deeper than the limit of ${limits.jsonDepth} levels.`);
      if (first === '[' && stack.length === 1 && name === list?.key) handedOver = node.value;
      offset++;
      if (peek() !== (first === '{' ? '}' : ']')) {
        stack.push(open);
        open = node.value as Container;
        continue;
      }
      offset++;
    }
    while (open !== document && peek() !== ',') {
      const close = open instanceof Map ? '}' : ']';
      if (text[offset] !== close) expected(`"," or "${close}"`);
      offset++;
      open = stack.pop() ?? document;
    }
    if (open === document) break;
    offset++;
  }
  const end = offset;
  if (!outer && peek() !== undefined) expected('the end of the file');
  return { node: document[0] as JsonNode, end, count: count - outerCount };
}

/** The offset just past the string whose opening quote is at `start`. */
export function endOfString(source: Source, start: number): number {
  const { text } = source;
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return end + 1;
  }
  failSyntax({ source, offset: text.length }, 'A string has no closing quote.');
}

export function limitDepth(at: Position, depth: number, limit: number = limits.depth): void {
  if (depth > limit) fail(at, `This is nested deeper than the limit of ${limit} levels.`);
}

export function toData(node: JsonNode, limit?: number, depth = 0): Data {
  const { value } = node;
  limitDepth(node, depth, limit);
  if (Array.isArray(value)) return value.map((item) => toData(item, limit, depth + 1));
  if (!(value instanceof Map)) return value;
  const map = new Map<string, Data>();
  value.forEach((item, key) => void map.set(key, toData(item, limit, depth + 1)));
  return map;
}

/** The deepest node that exists along a path of keys and indexes. */
export function nodeAt(root: JsonNode, path: readonly (string | number)[]): JsonNode {
  let node = root;
  for (const step of path) {
    const { value } = node;
    const item = Array.isArray(value) ? value[Number(step)] : undefined;
    const next = value instanceof Map ? value.get(String(step)) : item;
    if (!next) break;
    node = next;
  }
  return node;
}
