// The common and the combined log format: host ident user [time] "request" status size "referer" "agent"
import type { LoggedRequest } from '../../compat/usage/logged-request.js';
import type { Clock } from './times.js';

const QUOTED = String.raw`[^"\\]*(?:\\.[^"\\]*)*`;

/** The closing quote is optional, since loggers cut long lines short, and those are the ones with large batches. */
const LINE = new RegExp(
  String.raw`^([^[]*)\[([^\]]*)\] +"([A-Z]+) (${QUOTED})(?:(")(?:[^"]*"${QUOTED}" "(${QUOTED})")?)?`,
);

/** Apache writes a quote as `\"`, and nginx as `\x22`. */
const unescaped = (url: string) =>
  url.replace(/\\(?:x([\da-f]{2})|(.))/gi, (_, hex: string | undefined, plain: string) => (hex ? `%${hex}` : plain));

/** Reads what follows the method in a request line. */
function urlIn(text: string): string {
  const end = text.indexOf(' HTTP/');
  const url = (end < 0 ? text : text.slice(0, end)).trim();
  return url.includes('\\') ? unescaped(url) : url;
}

/** Reads `GET /photos/1 HTTP/1.1`. */
export function parseRequestLine(text: string): { method: string; url: string } | undefined {
  const [, method, rest = ''] = /^([A-Z]+) +(\S.*)/.exec(text) ?? [];
  return method === undefined ? undefined : { method, url: urlIn(rest) };
}

/** The user if there is one, or else the address. A virtual host may come before both. */
function clientIn(prefix: string): string | undefined {
  const words = prefix.trim().split(' ');
  const user = words.length > 2 ? words.at(-1) : '-';
  return (user === '-' ? (words.at(-3) ?? words[0]) : user) || undefined;
}

export function parseCommonLine(line: string, clock: Clock): LoggedRequest | undefined {
  const match = LINE.exec(line);
  if (!match) return undefined;
  const agent = match[6];
  return {
    method: match[3] ?? '',
    url: urlIn(match[4] ?? ''),
    isQueryUnknown: match[5] === undefined,
    time: clock(match[2]),
    caller: agent && agent !== '-' ? agent : clientIn(match[1] ?? ''),
  };
}
