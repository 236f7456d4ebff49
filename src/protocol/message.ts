// A request taken apart, and out of its tunnel if it came in one.
import { quoted } from '../base/text.js';
import type { HttpRequest } from './call.js';
import { BROKEN_ESCAPE } from './escapes.js';
import { type HeaderMap, headersOf, parseMediaType } from './headers.js';
import { crash, refuse } from './refusal.js';

export interface Message {
  readonly method: string;
  /** Still escaped, as is the query. */
  readonly path: string;
  readonly query: string;
  readonly headers: HeaderMap;
  readonly body: string;
}

const FORM = 'application/x-www-form-urlencoded';
const NOT_IN_QUERY = /[\p{Cc}\p{Z}"<>\\^`{|}]/u;

/** As `java.net.URI`, which takes brackets in a query but not in a path. */
function checkCharacters(path: string, query: string): void {
  const text = `${path}?${query}`;
  const [bad] = NOT_IN_QUERY.exec(text) ?? /[[\]]/.exec(path) ?? BROKEN_ESCAPE.exec(text) ?? [];
  if (bad !== undefined) refuse({ kind: 'syntax', message: `The URL has a ${quoted(bad)} that is not escaped.` });
}

function splitUrl(url: string): { path: string; query: string } {
  const [, path = '', query = ''] = /^(?:[a-z][\w+.-]*:\/\/[^/?#]*)?([^?#]*)\??([^#]*)/i.exec(url) ?? [];
  return { path, query };
}

interface Part {
  readonly type: string;
  readonly body: string;
}

function readPart(lines: readonly string[]): Part {
  const blank = lines.findIndex((line) => line.trim() === '');
  const header = lines.slice(0, blank < 0 ? undefined : blank).find((line) => /^content-type\s*:/i.test(line));
  const body = blank < 0 ? '' : lines.slice(blank + 1).join('');
  return { type: header?.slice(header.indexOf(':') + 1).trim() ?? 'text/plain', body: body.replace(/\r?\n$/, '') };
}

function readParts(body: string, boundary: string | undefined): Part[] {
  const lines = body.split(/(?<=\n)/);
  const mark = boundary === undefined ? lines.find((line) => line.startsWith('--'))?.trimEnd() : `--${boundary}`;
  const parts: string[][] = [];
  for (const line of lines) {
    if (line.trimEnd() === mark) parts.push([]);
    else if (parts.length > 0 && line.startsWith(`${mark}--`)) break;
    else parts.at(-1)?.push(line);
  }
  if (parts.length === 0) refuse({ kind: 'header', message: 'The body lacks the boundary that Content-Type names.' });
  return parts.map(readPart);
}

/** The query and the entity that a tunnel's body holds. */
function unpack(contentType: string, body: string): { query: string; entity?: Part } {
  const { name, parameters } = parseMediaType(contentType);
  if (name === FORM) return { query: body };
  if (name !== 'multipart/mixed') return { query: '', entity: { type: contentType, body: '' } };
  const parts = readParts(body, parameters.get('boundary'));
  const form = parts.find(({ type }) => type.split(';')[0]?.trim().toLowerCase() === FORM);
  const others = parts.filter((part) => part !== form);
  const entity = others.find((part) => part.body !== '') ?? others.at(-1);
  if (entity && /^text\/(?:plain|html|xml)/i.test(entity.type))
    crash({ kind: 'header', message: 'The tunnelled entity needs a Content-Type such as application/json.' });
  return { query: form?.body ?? '', entity };
}

function leaveTunnel(outer: Message, method: string): Message {
  const contentType =
    outer.headers.get('content-type') ??
    refuse({ kind: 'header', message: `X-HTTP-Method-Override needs a Content-Type: ${FORM} or multipart/mixed.` });
  const { query, entity } = unpack(contentType, outer.body);
  if (!/^[A-Z]+$/.test(method))
    crash({ kind: 'header', message: `X-HTTP-Method-Override is ${quoted(method)}. Send a method in upper case.` });
  const headers = new Map(outer.headers);
  if (entity) headers.set('content-type', entity.type);
  else headers.delete('content-type');
  const queries = [outer.query, query.split('#')[0]].filter(Boolean);
  return { method, path: outer.path, query: queries.join('&'), headers, body: entity?.body ?? '' };
}

export function readMessage(request: HttpRequest): Message {
  const headers = headersOf(request);
  const outer = { ...splitUrl(request.url), method: request.method.toUpperCase(), headers, body: request.body ?? '' };
  const override = headers.get('x-http-method-override');
  const message = override === undefined ? outer : leaveTunnel(outer, override);
  checkCharacters(message.path, message.query);
  return message;
}
