// A body as Rest.li's Jackson reads it. That differs from our reader of files in what it lets through: a repeated key,
// text after the object, and an integer too large for a long, which is dropped.
import { type Data, type DataMap, Numeral } from '../base/data.js';
import { limits } from '../base/limits.js';
import { quoted } from '../base/text.js';
import { refuse } from './refusal.js';
import { parseWhole } from './scalars.js';

const BLANK = /[ \t\r\n]+|\/\/[^\r\n]*|\/\*[\s\S]*?\*\//y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORD = /true|false|null/y;
const STRING_STOP = /["\\]/g;

/** Among an object's first members a repeated key keeps its first value, and after them its last. */
const FIRST_MEMBERS = 6;

/** Each takes far more memory than its text, so the limit on bytes is not enough. */
const MOST_VALUES = 500_000;

/** Reads the first value in the text. */
export function parseJsonValue(text: string): Data | undefined {
  let offset = text.startsWith('\ufeff') ? 1 : 0;
  let values = 0;

  function expected(what: string): never {
    const found =
      offset < text.length ? `${quoted(text.slice(offset, offset + 12))} at character ${offset + 1}` : 'the end';
    refuse({ kind: 'body', message: `The body is not JSON: expected ${what} but found ${found}.` });
  }

  function match(pattern: RegExp): string | undefined {
    pattern.lastIndex = offset;
    const found = pattern.exec(text)?.[0];
    offset += found?.length ?? 0;
    return found;
  }

  function take(mark: string): boolean {
    while (text[offset] !== mark && match(BLANK));
    if (text[offset] !== mark) return false;
    offset++;
    return true;
  }

  /** After its opening quote. */
  function string(): string {
    const start = --offset;
    STRING_STOP.lastIndex = start + 1;
    while (STRING_STOP.exec(text)?.[0] === '\\') STRING_STOP.lastIndex++;
    const end = STRING_STOP.lastIndex;
    try {
      const parsed = JSON.parse(text.slice(start, end)) as string;
      offset = end;
      return parsed;
    } catch {
      return expected('a string that is closed, with no line break or bad escape');
    }
  }

  function eachItem(close: string, read: (index: number) => void): void {
    if (take(close)) return;
    let index = 0;
    do read(index++);
    while (take(','));
    if (!take(close)) expected(`"," or "${close}"`);
  }

  function object(depth: number): DataMap {
    const map: DataMap = new Map();
    const settled: string[] = [];
    eachItem('}', (index) => {
      const key = take('"') ? string() : expected('a key in double quotes');
      const item = take(':') ? value(depth + 1) : expected('":"');
      if (item === undefined || settled.includes(key)) return;
      map.set(key, item);
      if (index < FIRST_MEMBERS) settled.push(key);
    });
    return map;
  }

  function list(depth: number): Data[] {
    const items: (Data | undefined)[] = [];
    eachItem(']', () => items.push(value(depth + 1)));
    return items.filter((item) => item !== undefined);
  }

  function value(depth: number): Data | undefined {
    if (depth > limits.depth)
      refuse({ kind: 'body', message: `The body is nested deeper than the limit of ${limits.depth} levels.` });
    if (++values > MOST_VALUES)
      refuse({ kind: 'body', message: `The body has more than the limit of ${MOST_VALUES} values.` }, 413);
    if (take('"')) return string();
    if (take('{')) return object(depth);
    if (take('[')) return list(depth);
    const digits = match(NUMBER);
    if (digits === undefined) return JSON.parse(match(WORD) ?? expected('a value')) as boolean | null;
    const number = new Numeral(digits);
    return number.isInteger && parseWhole(digits, 'long') === undefined ? undefined : number;
  }

  return value(0);
}

export function parseBody(text: string): DataMap {
  const body = parseJsonValue(text);
  return body instanceof Map ? body : refuse({ kind: 'body', message: 'The body must be a JSON object.' });
}
