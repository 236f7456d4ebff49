// Looks into a logged URL without parsing it, since this is done for every line.
import { decodeForm } from '../../protocol/escapes.js';
import { attempt, Refused } from '../../protocol/refusal.js';

/** Where the first segment starts, after any scheme and host. */
export function pathStart(url: string): number {
  if (url[0] === '/') return 1;
  const host = url.indexOf('://');
  if (host < 0 || host > pathEnd(url)) return 0;
  const slash = url.indexOf('/', host + 3);
  return slash < 0 ? url.length : slash + 1;
}

export function pathEnd(url: string): number {
  const mark = url.indexOf('?');
  return mark < 0 ? url.length : mark;
}

export const queryIn = (url: string): string => url.slice(pathEnd(url) + 1);

/** The URL as a server sees it that is mounted below so many segments. */
export function belowBase(url: string, depth: number): string {
  let start = pathStart(url);
  for (let skipped = 0; skipped < depth; skipped++) start = url.indexOf('/', start) + 1;
  return `/${url.slice(start)}`;
}

export function unescaped(text: string): string {
  if (!text.includes('%') && !text.includes('+')) return text;
  const decoded = attempt(() => decodeForm(text));
  return decoded instanceof Refused ? text : decoded;
}

export function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** The parameters whose values choose the operation, or the kind of key. */
const SELECTORS = new Set(['q', 'bq', 'action', 'altkey']);

const PLAIN_NAME = /^\w*$/;

/** Protocol 1.0 writes the parts of a parameter as `name.part` and `name[0]`. */
export const parameterIn = (name: string): string => name.replace(/[.[].*/s, '');

/** Each parameter's name once, and a selector as `name=value`. */
export function queryWords(query: string): string[] {
  const words: string[] = [];
  for (let start = 0, end = 0; start < query.length; start = end + 1) {
    end = query.indexOf('&', start);
    if (end < 0) end = query.length;
    let equals = start;
    while (equals < end && query[equals] !== '=') equals++;
    const written = query.slice(start, equals);
    const name = PLAIN_NAME.test(written) ? written : parameterIn(unescaped(written));
    const word = SELECTORS.has(name) ? name + unescaped(query.slice(equals, end)) : name;
    if (!words.includes(word)) words.push(word);
  }
  return words;
}

const PLAIN_VALUE = /^(?:List\(([\w.,-]+)\)|([\w.-]+))$/;

/** What a parameter holds, in either protocol. Gives nothing unless that is only simple words or numbers. */
export function plainValues(url: string, name: string): string[] | undefined {
  const values: string[] = [];
  for (const pair of queryIn(url).split('&')) {
    if (pair.includes('%') && pair.indexOf('%') < pair.indexOf('=')) return undefined;
    if (!pair.startsWith(name) || /\w/.test(pair.charAt(name.length))) continue;
    const match = pair[name.length] === '=' && PLAIN_VALUE.exec(pair.slice(name.length + 1));
    if (!match) return undefined;
    for (const value of (match[1] ?? match[2] ?? '').split(',')) values.push(value);
  }
  return values;
}
