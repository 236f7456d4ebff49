// Takes what is wanted out of JSON of unknown shape.
import { ROUTING_HEADERS } from '../../compat/usage/logged-request.js';

export type JsonObject = Readonly<Record<string, unknown>>;

export const isObject = (value: unknown): value is JsonObject => typeof value === 'object' && value !== null;

/** The parser's own error is dropped, since it quotes the text. */
export function parseObject(text: string): JsonObject | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Loggers write `-` or nothing for a value that they lack, and some write a header as a list. */
export function textIn(value: unknown): string | undefined {
  const text: unknown = Array.isArray(value) ? value[0] : value;
  return typeof text === 'string' && text !== '' && text !== '-' ? text : undefined;
}

/** Reads headers from an object, or from a list of names and values. */
export function readHeaders(written: unknown): { headers?: Record<string, string>; agent?: string } {
  if (!isObject(written)) return {};
  const pairs = Array.isArray(written)
    ? written.filter(isObject).map(({ name, value }) => [String(name), value] as const)
    : Object.entries(written);
  const headers: Record<string, string> = {};
  let agent: string | undefined;
  for (const [spelling, value] of pairs) {
    const name = spelling.toLowerCase();
    const text = textIn(value);
    if (name === 'user-agent') agent = text;
    else if (text !== undefined && ROUTING_HEADERS.includes(name)) headers[name] = text;
  }
  return { headers, agent };
}
