import { quoted } from '../base/text.js';
import type { HttpRequest, Protocol } from './call.js';
import { splitAsJava } from './escapes.js';
import { crash, refuse } from './refusal.js';
import { parsePrimitive, parseWhole } from './scalars.js';

/** By their names in lower case. */
export type HeaderMap = ReadonlyMap<string, string>;

export const headersOf = ({ headers = {} }: Pick<HttpRequest, 'headers'>): Map<string, string> =>
  new Map(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), String(value)]));

export interface Version {
  readonly protocol: Protocol;
  /** Only 1.0.0 itself takes `ids=1` for a list. A version between the two is otherwise served as 1.0. */
  readonly takesLoneId: boolean;
}

const KNOWN_VERSIONS = new Map<string, Version>([
  ['1.0.0', { protocol: 1, takesLoneId: true }],
  ['2.0.0', { protocol: 2, takesLoneId: false }],
]);

export function versionOf(headers: HeaderMap): Version {
  const text = headers.get('x-restli-protocol-version') ?? '1.0.0';
  const known = KNOWN_VERSIONS.get(text);
  if (known) return known;
  const message = `X-RestLi-Protocol-Version is ${quoted(text)}. Send 2.0.0 or 1.0.0.`;
  const numbers = splitAsJava(text, '.').map((part, index) =>
    parseWhole(index === 2 ? (part.split('-')[0] ?? '') : part, 'int'),
  );
  if (numbers.length !== 3 || numbers.includes(undefined)) crash({ kind: 'header', message });
  const between: Version | undefined = numbers[0] === 1n ? { protocol: 1, takesLoneId: false } : undefined;
  return KNOWN_VERSIONS.get(numbers.join('.')) ?? between ?? refuse({ kind: 'header', message });
}

export interface MediaType {
  /** As written: `application/json`. */
  readonly name: string;
  readonly parameters: ReadonlyMap<string, string>;
}

const TOKEN = "[\\w!#$%&'*+.^`{|}~-]+";
const MEDIA_NAME = new RegExp(`\\s*(${TOKEN})\\s*/\\s*(${TOKEN})\\s*`, 'y');
const MEDIA_PARAMETER = new RegExp(`;\\s*(${TOKEN})\\s*=\\s*(?:(${TOKEN})|"((?:[^"\\\\]|\\\\.)*)")\\s*`, 'gy');

export function parseMediaType(text: string): MediaType {
  MEDIA_NAME.lastIndex = 0;
  const [head = '', type, subtype] = MEDIA_NAME.exec(text) ?? [];
  const parameters = new Map<string, string>();
  let end = head.length;
  for (const [whole, name = '', plain, inQuotes = ''] of text.slice(end).matchAll(MEDIA_PARAMETER)) {
    parameters.set(name.toLowerCase(), plain ?? inQuotes.replace(/\\(.)/g, '$1'));
    end += whole.length;
  }
  if (head === '' || !/^;?\s*$/.test(text.slice(end)))
    refuse({ kind: 'header', message: `Content-Type is ${quoted(text)}. Send one such as application/json.` });
  return { name: `${type}/${subtype}`, parameters };
}

/** What Rest.li speaks besides JSON. */
export const OTHER_CODECS = ['licor', 'x-licor', 'x-smile', 'x-protobuf', 'x-protobuf2', 'x-pson'].map(
  (name) => `application/${name}`,
);

interface Range {
  readonly type: string;
  readonly subtype: string;
  readonly quality: number;
}

function parseRange(text: string): Range {
  const [name = '', ...parameters] = text.split(';').filter(Boolean);
  const [type, subtype, extra] = (name.trim() === '*' ? '*/*' : name.trim()).split('/').filter(Boolean);
  if (type === undefined || subtype === undefined || extra !== undefined)
    crash({ kind: 'header', message: `Accept has ${quoted(text)}, which is no media type. Send application/json.` });
  const pairs = parameters.map((parameter) => parameter.split('=').filter(Boolean));
  const weight = pairs.findLast((pair) => pair.length === 2 && pair[0]?.trim() === 'q')?.[1]?.trim() || '1';
  const quality = parsePrimitive(weight, 'float') === undefined ? 0 : Number.parseFloat(weight);
  return { type: type.trim(), subtype: subtype.trim(), quality: quality < 0 || quality > 1 ? 1 : quality };
}

/** How closely a range names a media type, or -1 if it does not cover it. */
function closeness(range: Range, name: string): number {
  const [type, subtype] = name.split('/');
  if (![type, '*'].includes(range.type) || ![subtype, '*'].includes(range.subtype)) return -1;
  return Number(range.type === type) * 2 + Number(range.subtype === subtype);
}

/** The most closely named of the server's media types decide, so `application/json;q=0` refuses even beside a wildcard. */
export function checkAccept(headers: HeaderMap): void {
  const accept = headers.get('accept');
  if (!accept || accept === 'application/json' || accept === '*/*') return;
  const ranges = accept.split(',').filter(Boolean).map(parseRange);
  if (ranges.length === 1 && `${ranges[0]?.type}/${ranges[0]?.subtype}`.toLowerCase() === 'multipart/related') return;
  const matches = ['application/json', ...OTHER_CODECS].flatMap((name) =>
    ranges
      .map((range) => ({ closeness: closeness(range, name), quality: range.quality }))
      .sort((a, b) => b.closeness - a.closeness)
      .slice(0, 1),
  );
  const closest = Math.max(0, ...matches.map((match) => match.closeness));
  if (!matches.some((match) => match.closeness === closest && match.quality !== 0))
    refuse({ kind: 'header', message: `Accept is ${quoted(accept)}, which does not allow application/json.` }, 406);
}
