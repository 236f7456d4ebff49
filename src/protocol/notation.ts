// Protocol 2.0's notation for values in a URL: `(name:value,list:List(a,b))`.
import { type Data, type DataMap, Numeral } from '../base/data.js';
import { limits } from '../base/limits.js';
import { quoted } from '../base/text.js';
import { decodePercent, encodePercent, percent } from './escapes.js';
import { refuse } from './refusal.js';

const WORD = /[^(),:]*/y;

/** Every scalar comes out as a string. */
export function parseValue(text: string): Data {
  let offset = 0;

  function expected(what: string): never {
    const found = offset < text.length ? `${quoted(text.charAt(offset))} at character ${offset + 1}` : 'the end';
    const hint = "In protocol 2.0, escape ( ) , and : in text, and write the empty string as ''.";
    refuse({ kind: 'syntax', message: `Expected ${what} but found ${found}. ${hint}` });
  }

  function take(mark: string): boolean {
    if (!text.startsWith(mark, offset)) return false;
    offset += mark.length;
    return true;
  }

  function word(): string {
    WORD.lastIndex = offset;
    const raw = WORD.exec(text)?.[0] || expected('a value');
    offset += raw.length;
    return raw === "''" ? '' : decodePercent(raw);
  }

  function eachItem(read: () => void): void {
    if (take(')')) return;
    do read();
    while (take(','));
    if (!take(')')) expected('"," or ")"');
  }

  function value(depth: number): Data {
    if (depth > limits.depth)
      refuse({ kind: 'syntax', message: `The value is nested deeper than the limit of ${limits.depth} levels.` });
    if (take('List(')) {
      const list: Data[] = [];
      eachItem(() => list.push(value(depth + 1)));
      return list;
    }
    if (!take('(')) return word();
    const map: DataMap = new Map();
    eachItem(() => map.set(word(), take(':') ? value(depth + 1) : expected('":"')));
    return map;
  }

  const result = value(0);
  return offset < text.length ? expected('the end') : result;
}

export const scalarText = (value: Data): string => (value instanceof Numeral ? value.text : String(value));

function encode(value: Data, escapeText: (text: string) => string): string {
  if (Array.isArray(value)) return `List(${value.map((item) => encode(item, escapeText)).join(',')})`;
  if (!(value instanceof Map)) return value === '' ? "''" : escapeText(scalarText(value));
  const members = [...value].map(
    ([name, item]) => `${name === '$params' ? name : encode(name, escapeText)}:${encode(item, escapeText)}`,
  );
  return `(${members.join(',')})`;
}

/** For a query or a path. */
export const encodeValue = (value: Data): string => encode(value, encodePercent);

/** For a body or a header, where only the notation's own marks are escaped. */
export const encodeReduced = (value: Data): string => encode(value, (text) => text.replace(/[%,()':]/g, percent));
