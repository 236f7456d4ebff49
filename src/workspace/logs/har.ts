// HTTP archives. One is a single JSON document that may hold every response too, so its entries are cut out one by one.
import type { LoggedRequest } from '../../compat/usage/logged-request.js';
import { isObject, type JsonObject, parseObject, readHeaders, textIn } from './json-values.js';
import type { Clock } from './times.js';

/** A JSON line may start with an object called `log` too, but not with these keys in it. */
export const isHar = (head: string): boolean =>
  /^\s*\{\s*"log"\s*:\s*\{\s*"(?:version|creator|browser|pages|entries|comment|_\w*)"/.test(head);

/** Inside `{ "log": { "entries": [`. */
const ENTRY_DEPTH = 3;

export interface EntryCutter {
  /** The entries that end in this piece of the text. */
  cut(piece: string): string[];
  isComplete(): boolean;
}

export function createEntryCutter(): EntryCutter {
  let depth = 0;
  let inString = false;
  let isEscaped = false;
  /** The start of the last string directly in `log`, which before a list is its key. */
  let key = '';
  let entry: string | undefined;

  function cut(piece: string): string[] {
    const entries: string[] = [];
    let start = 0;
    for (let index = 0; index < piece.length; index++) {
      const character = piece[index];
      if (isEscaped) isEscaped = false;
      else if (inString) {
        if (character === '\\') isEscaped = true;
        else if (character === '"') inString = false;
        else if (depth === ENTRY_DEPTH - 1 && key.length < 16) key += character;
      } else if (character === '"') {
        inString = true;
        if (depth === ENTRY_DEPTH - 1) key = '';
      } else if (character === '{' || character === '[') {
        if (depth++ !== ENTRY_DEPTH || key !== 'entries') continue;
        entry = '';
        start = index;
      } else if ((character === '}' || character === ']') && --depth === ENTRY_DEPTH && entry !== undefined) {
        entries.push(entry + piece.slice(start, index + 1));
        entry = undefined;
      }
    }
    if (entry !== undefined) entry += piece.slice(start);
    return entries;
  }

  return { cut, isComplete: () => depth === 0 };
}

export function parseHarEntry(text: string, clock: Clock): LoggedRequest | undefined {
  const entry = parseObject(text);
  const request: JsonObject = isObject(entry?.request) ? entry.request : {};
  const method = textIn(request.method);
  const url = textIn(request.url);
  if (method === undefined || url === undefined) return undefined;
  const { headers, agent } = readHeaders(request.headers);
  return {
    method: method.toUpperCase(),
    url,
    time: clock(entry?.startedDateTime),
    caller: agent,
    headers,
    // Every real request has a header, so an empty list has been stripped.
    hasAllHeaders: Array.isArray(request.headers) && request.headers.length > 0,
    body: isObject(request.postData) ? textIn(request.postData.text) : undefined,
  };
}
