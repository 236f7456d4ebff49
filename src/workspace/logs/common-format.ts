// The common and the combined log format: host ident user [time] "request" status size "referer" "agent"
import type { LoggedRequest } from '../../compat/usage/logged-request.js';
import type { Clock } from './times.js';

const QUOTED = String.raw`[^"\\]*(?:\\.[^"\\]*)*`;

/** The closing quote is optional, since loggers cut long lines short, and those are the ones with large batches. */
const LINE = new RegExp(String.raw`^([^[]*)\[([^\]]*)\] +"(${QUOTED})(?:(")(?:[^"]*"${QUOTED}" "(${QUOTED})")?)?`);

const REQUEST_LINE = /^([A-Z]+) +(\S+(?: +(?!HTTP\/)\S+)*)/;

/** Apache writes a quote as `\"`, and nginx as `\x22`. */
const unescaped = (url: string) =>
  url.replace(/\\(?:x([\da-f]{2})|(.))/gi, (_, hex: string | undefined, plain: string) => (hex ? `%${hex}` : plain));

/** Reads `GET /photos/1 HTTP/1.1`. */
export function parseRequestLine(text: string): { method: string; url: string } | undefined {
  const match = REQUEST_LINE.exec(text);
  if (!match) return undefined;
  const url = match[2] ?? '';
  return { method: match[1] ?? '', url: url.includes('\\') ? unescaped(url) : url };
}

/** The user if there is one, or else the address. A virtual host may come before both. */
function clientIn(prefix: string): string | undefined {
  const words = prefix.trim().split(' ');
  const user = words.length > 2 ? words.at(-1) : '-';
  return (user === '-' ? (words.at(-3) ?? words[0]) : user) || undefined;
}

export function parseCommonLine(line: string, clock: Clock): LoggedRequest | undefined {
  const match = LINE.exec(line);
  const request = match && parseRequestLine(match[3] ?? '');
  if (!request) return undefined;
  const agent = match[5];
  return {
    method: request.method,
    url: request.url,
    isQueryUnknown: match[4] === undefined,
    time: clock(match[2]),
    caller: agent && agent !== '-' ? agent : clientIn(match[1] ?? ''),
  };
}
