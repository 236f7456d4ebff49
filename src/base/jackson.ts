// JSON laid out as Jackson's default pretty printer lays it out, which is what Rest.li's exporters use.
import { type Data, Numeral } from './data.js';
import { fail } from './errors.js';
import { javaDouble } from './java-platform.js';
import { limits, megabytes } from './limits.js';
import { startOf } from './source.js';

const SHORT_ESCAPES = new Set(['"', '\\', '\b', '\t', '\n', '\f', '\r']);
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to escape
const ESCAPED = /["\\\x00-\x1f]/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: likewise
const ESCAPED_WITH_SURROGATES = /["\\\x00-\x1f\ud800-\udfff]/g;

const escapeUnit = (unit: string): string =>
  SHORT_ESCAPES.has(unit)
    ? JSON.stringify(unit).slice(1, -1)
    : `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;

function numberText(number: Numeral): string {
  if (number.isInteger) return String(BigInt(number.text));
  return Number.isFinite(number.value) ? javaDouble(number.value) : number.text;
}

/** An object that is written with a key more than once. As a map it has the first of each. */
export class ObjectWithRepeats extends Map<string, Data> {
  constructor(readonly members: readonly [string, Data][]) {
    super();
    for (const [key, value] of members) if (!this.has(key)) this.set(key, value);
  }
}

interface Open {
  readonly members: Iterator<[string | number, Data]>;
  readonly indent: string;
  readonly close: string;
  isFirst: boolean;
}

export interface JacksonOptions {
  /** The file being written, for errors. */
  file: string;
  /** Jackson escapes characters above U+FFFF when it writes bytes, and not when it writes text. */
  escapeSurrogates: boolean;
}

export function writeJackson(root: Data, { file, escapeSurrogates }: JacksonOptions): string {
  const quote = (text: string) => `"${text.replace(escapeSurrogates ? ESCAPED_WITH_SURROGATES : ESCAPED, escapeUnit)}"`;
  const stack: Open[] = [];
  let output = '';

  function begin(data: Data, indent: string): string {
    if (data instanceof Numeral) return numberText(data);
    if (data === null || typeof data !== 'object') return typeof data === 'string' ? quote(data) : String(data);
    const members = data instanceof ObjectWithRepeats ? data.members.values() : data.entries();
    if (Array.isArray(data)) stack.push({ members, indent, close: ' ]', isFirst: true });
    else stack.push({ members, indent: `${indent}  `, close: data.size > 0 ? `\n${indent}}` : ' }', isFirst: true });
    return Array.isArray(data) ? '[' : '{';
  }

  output += begin(root, '');
  for (let open = stack.at(-1); open; open = stack.at(-1)) {
    const next = open.members.next();
    if (next.done) {
      output += open.close;
      stack.pop();
      continue;
    }
    const [key, value] = next.value;
    output += `${open.isFirst ? '' : ','}${typeof key === 'string' ? `\n${open.indent}${quote(key)} : ` : ' '}`;
    output += begin(value, open.indent);
    open.isFirst = false;
    if (output.length > limits.fileBytes)
      fail(
        startOf(file),
        `This file would pass the limit of ${megabytes(limits.fileBytes)}, so it could not be read again.`,
      );
  }
  return output;
}
