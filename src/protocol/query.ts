// A query in either protocol, as a map whose scalars are all strings.
import type { Data, DataMap } from '../base/data.js';
import { quoted } from '../base/text.js';
import type { Protocol } from './call.js';
import { unflatten } from './dotted.js';
import { decodeForm } from './escapes.js';
import { parseValue } from './notation.js';
import { blaming, refuse } from './refusal.js';

export const PROJECTIONS = ['fields', 'metadataFields', 'pagingFields'] as const;

/** The values of each name, still escaped. */
function gather(query: string): Map<string, string[]> {
  const values = new Map<string, string[]>();
  for (const pair of query.split('&')) {
    if (pair === '' || pair.startsWith('=')) continue;
    const equals = pair.includes('=') ? pair.indexOf('=') : pair.length;
    const name = decodeForm(pair.slice(0, equals));
    const known = values.get(name);
    if (known) known.push(pair.slice(equals + 1));
    else values.set(name, [pair.slice(equals + 1)]);
  }
  return values;
}

export function parseQuery(query: string, protocol: Protocol): DataMap {
  const values = gather(query);
  if (protocol === 1) return unflatten([...values].map(([name, texts]) => [name, texts.map(decodeForm)]));
  const parsed: DataMap = new Map();
  for (const [name, [text = '', repeat]] of values) {
    if (repeat !== undefined)
      refuse({
        kind: 'syntax',
        name,
        message: `${quoted(name)} is repeated. Protocol 2.0 writes a list as List(a,b).`,
      });
    // A projection has a syntax of its own, and Rest.li does not even unescape it.
    if (PROJECTIONS.some((projection) => projection === name)) parsed.set(name, text);
    else
      parsed.set(
        name,
        blaming({ kind: 'syntax', name, label: `The parameter ${name}` }, () => parseValue(text)),
      );
  }
  return parsed;
}

function javaText(value: Data): string {
  if (Array.isArray(value)) return `[${value.map(javaText).join(', ')}]`;
  if (!(value instanceof Map)) return String(value);
  return `{${[...value].map(([name, item]) => `${name}=${javaText(item)}`).join(', ')}}`;
}

/** What the server reads where it wants one scalar: the first of a list, and a map as Java prints it. */
export function firstText(value: Data | undefined): string | undefined {
  const first = Array.isArray(value) ? value[0] : value;
  return first === undefined ? undefined : javaText(first);
}
