// One JSON object for each request. No standard names the fields, so the names that common loggers use are all read.
import { type LoggedRequest, ROUTING_HEADERS } from '../../compat/usage/logged-request.js';
import { parseCommonLine, parseRequestLine } from './common-format.js';
import { isObject, type JsonObject, parseObject, readHeaders, textIn } from './json-values.js';
import type { Clock } from './times.js';

/** The likeliest name comes first. Letter case, `_`, `-`, `@` and nesting do not count: `request.method` is `requestMethod`. */
const NAMES = {
  method: 'method requestMethod httpMethod httpRequestMethod httpRequestRequestMethod reqMethod verb',
  url: 'url requestUri requestUrl originalUrl urlOriginal urlFull httpUrl httpTarget httpRequestRequestUrl reqUrl',
  path: 'uri path requestPath urlPath httpPath',
  query: 'query queryString args requestQuery urlQuery',
  requestLine: 'request requestLine',
  time: 'time timestamp ts timeIso8601 timeLocal startTime startUtc datetime date',
  caller:
    'caller client clientName userAgent httpUserAgent userAgentOriginal httpRequestUserAgent requestUserAgent agent',
  address: 'remoteUser user remoteAddr remoteAddress remoteIp clientIp requestRemoteIp httpRequestRemoteIp ip',
  headers: 'headers requestHeaders httpRequestHeaders reqHeaders',
  body: 'body requestBody',
  /** Docker and other collectors wrap a line of text. */
  line: 'log message',
};

type Role = keyof typeof NAMES;
type Path = readonly string[];

/** Where the lines of one shape keep what. */
type Layout = Record<Role, Path[]> & { readonly looseHeaders: [name: string, path: Path][] };

const DEEPEST = 3;
const MOST_LAYOUTS = 1000;

const plainName = (name: string) => name.toLowerCase().replace(/[^a-z\d]/g, '');

function pathsIn(object: JsonObject, parent: Path = []): Path[] {
  return Object.entries(object).flatMap(([key, value]) => {
    const path = [...parent, key];
    return isObject(value) && path.length < DEEPEST ? [path, ...pathsIn(value, path)] : [path];
  });
}

function layoutOf(object: JsonObject): Layout {
  const paths = new Map(pathsIn(object).map((path) => [plainName(path.join('')), path]));
  const present = (names: string[]) => names.map((name) => paths.get(plainName(name))).filter((path) => !!path);
  const roles = Object.entries(NAMES).map(([role, names]) => [role, present(names.split(' '))]);
  // A bare `content_type` may be the response's.
  const looseHeaders = ROUTING_HEADERS.flatMap((name) =>
    present([`http${name}`, `request${name}`, ...(name.startsWith('x-') ? [name] : [])]).map((path) => [name, path]),
  );
  return { ...Object.fromEntries(roles), looseHeaders };
}

function valueAt(object: JsonObject, path: Path): unknown {
  let value: unknown = object;
  for (const key of path) value = isObject(value) ? value[key] : undefined;
  return value;
}

function firstValue(object: JsonObject, paths: readonly Path[]): unknown {
  for (const path of paths) {
    const value = valueAt(object, path);
    if (value !== undefined && value !== null) return value;
  }
  return undefined;
}

function firstText(object: JsonObject, paths: readonly Path[]): string | undefined {
  for (const path of paths) {
    const text = textIn(valueAt(object, path));
    if (text !== undefined) return text;
  }
  return undefined;
}

/** The keys of an object in the order in which they are met, with a mark at the end of each nested one. */
function keysOf(object: JsonObject, keys: string[] = [], depth = 1): string[] {
  for (const key in object) {
    keys.push(key);
    const value = object[key];
    if (isObject(value) && depth < DEEPEST) keysOf(value, keys, depth + 1).push('}');
  }
  return keys;
}

/** Finds a line's layout. Most lines have the keys of the line before. */
function createLayouts(): (object: JsonObject) => Layout {
  const known = new Map<string, Layout>();
  let last: { keys: string[]; layout: Layout } | undefined;
  return (object) => {
    const keys = keysOf(object);
    if (last?.keys.length === keys.length && last.keys.every((key, index) => key === keys[index])) return last.layout;
    if (known.size > MOST_LAYOUTS) known.clear();
    const shape = keys.join('\n');
    last = { keys, layout: known.get(shape) ?? layoutOf(object) };
    known.set(shape, last.layout);
    return last.layout;
  };
}

function withQuery(url: string, object: JsonObject, layout: Layout): { url: string; isQueryUnknown: boolean } {
  if (url.includes('?')) return { url, isQueryUnknown: false };
  const query = firstText(object, layout.query);
  if (query !== undefined) return { url: `${url}?${query.replace(/^\?/, '')}`, isQueryUnknown: false };
  // A query that the logger has taken apart no longer shows how it was escaped.
  const parsed = firstValue(object, layout.query);
  return { url, isQueryUnknown: isObject(parsed) && Object.keys(parsed).length > 0 };
}

export interface JsonRequest extends LoggedRequest {
  /** Its URL is from a field such as `path`, which some loggers fill with the query and some without. */
  readonly isFromPath?: boolean;
  /** The line has a field for the query, though it may be empty. */
  readonly hasQueryField?: boolean;
}

export function createJsonLineParser(clock: Clock): (line: string) => JsonRequest | undefined {
  const layoutFor = createLayouts();
  return (line) => {
    const object = parseObject(line);
    if (!object) return undefined;
    const layout = layoutFor(object);
    const written = firstText(object, layout.requestLine);
    const requestLine = written === undefined ? undefined : parseRequestLine(written);
    const method = firstText(object, layout.method) ?? requestLine?.method;
    const whole = firstText(object, layout.url) ?? requestLine?.url;
    const url = whole ?? firstText(object, layout.path);
    if (method === undefined || url === undefined) return parseCommonLine(firstText(object, layout.line) ?? '', clock);
    const target = withQuery(url, object, layout);
    let { headers, agent } = readHeaders(firstValue(object, layout.headers));
    for (const [name, path] of layout.looseHeaders) {
      const text = textIn(valueAt(object, path));
      if (text !== undefined) headers = { ...headers, [name]: text };
    }
    const body = firstValue(object, layout.body);
    return {
      method: method.toUpperCase(),
      url: target.url,
      isQueryUnknown: target.isQueryUnknown,
      isFromPath: whole === undefined,
      hasQueryField: layout.query.length > 0,
      time: clock(firstValue(object, layout.time)),
      caller: firstText(object, layout.caller) ?? agent ?? firstText(object, layout.address),
      headers,
      body: isObject(body) ? JSON.stringify(body) : textIn(body),
    };
  };
}
