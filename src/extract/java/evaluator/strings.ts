// The everyday methods of `String`.
import { fail } from '../../../base/errors.js';
import { javaHashCode } from '../../../base/java-platform.js';
import type { Position } from '../../../base/source.js';
import { broken, integral, isIntegral, plainText, type Text, text, truth, type Value } from './values.js';

const MOST_CHARACTERS = 1_000_000;

function checkLength(length: number, at: Position): void {
  if (length > MOST_CHARACTERS) fail(at, `This string is longer than ${MOST_CHARACTERS} characters. Shorten it.`);
}

export function limitedText(value: string, at: Position): Text {
  checkLength(value.length, at);
  return text(value);
}

/**
 * Only patterns that mean the same in JavaScript and cannot backtrack for long: characters, classes and plain groups,
 * with at most two repeats, none of them on a group.
 */
function simplePattern(source: string): RegExp | undefined {
  const shape = source
    .replace(/\\[^a-zA-Z0-9]|\\[dswbDSWtn]/g, 'x')
    .replace(/\[[^[\]&\\]+\]/g, 'x')
    .replace(/\(\?(?::|<?[=!])/g, '(');
  if (/[\\[\]{}]|\)[*+]|[*+?(][+?]/.test(shape) || (shape.match(/[*+?|]/g)?.length ?? 0) > 2) return undefined;
  try {
    return new RegExp(source, 'g');
  } catch {
    return undefined;
  }
}

function withPattern(self: string, method: string, [source = '', replacement = '']: string[]): Value | undefined {
  const pattern = self.length <= 500 ? simplePattern(source) : undefined;
  if (!pattern || /\\|\$(?![1-9])/.test(replacement) || replacement.length > 500) return undefined;
  if (method === 'matches') return truth(new RegExp(`^(?:${source})$`).test(self));
  if (method !== 'split')
    return text(self.replace(method === 'replaceAll' ? pattern : new RegExp(source), replacement));
  if (/\((?!\?)/.test(source)) return undefined;
  const parts = self.split(pattern);
  while (self !== '' && parts.at(-1) === '') parts.pop();
  return { kind: 'array', items: parts.map(text) };
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: Java's trim takes these
const VISIBLE = /[^\x00-\x20]/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: likewise
const LAST_VISIBLE = /[^\x00-\x20][\x00-\x20]*$/;

/** Undefined if the method, or this form of it, is not known. */
export function callStringMethod(
  self: string,
  method: string,
  args: readonly Value[],
  at: Position,
): Value | undefined {
  const strings = args.map((arg) => plainText(arg) ?? '');
  const [first = '', second = ''] = strings;
  const [from, to] = args.map((arg) => (isIntegral(arg) ? Number(arg.value) : undefined));
  const needle = args[0]?.kind === 'int' ? String.fromCharCode(from ?? 0) : first;
  switch (method) {
    case 'toString':
    case 'intern':
      return text(self);
    case 'toLowerCase':
      return text(self.toLowerCase());
    case 'toUpperCase':
      return text(self.toUpperCase());
    case 'trim':
      return text(self.slice(Math.max(0, self.search(VISIBLE)), self.search(LAST_VISIBLE) + 1));
    case 'strip':
      return text(self.trim());
    case 'concat':
      return limitedText(self + first, at);
    case 'repeat':
      checkLength(self.length * (from ?? 0), at);
      return text(self.repeat(Math.max(0, from ?? 0)));
    case 'replace':
      checkLength((self.split(first).length - 1) * second.length, at);
      return text(self.replaceAll(first, () => second));
    case 'substring':
    case 'charAt': {
      const [start = 0, end = method === 'charAt' ? start + 1 : self.length] = [from, to];
      if (start < 0 || end > self.length || start > end) broken(at, `${method}() is out of bounds here`);
      return method === 'charAt' ? integral('char', self.charCodeAt(start)) : text(self.slice(start, end));
    }
    case 'toCharArray':
      return { kind: 'array', items: self.split('').map((unit) => integral('char', unit.charCodeAt(0))) };
    case 'length':
      return integral('int', self.length);
    case 'hashCode':
      return integral('int', javaHashCode(self));
    case 'indexOf':
      return integral('int', self.indexOf(needle, to));
    case 'lastIndexOf':
      return integral('int', self.lastIndexOf(needle, to));
    case 'isEmpty':
      return truth(self === '');
    case 'isBlank':
      return truth(self.trim() === '');
    case 'contains':
      return truth(self.includes(first));
    case 'startsWith':
      return truth(self.startsWith(first, to));
    case 'endsWith':
      return truth(self.endsWith(first));
    case 'equalsIgnoreCase':
      return truth(args[0]?.kind === 'string' && self.toLowerCase() === first.toLowerCase());
    case 'split':
      return args.length === 1 ? withPattern(self, method, strings) : undefined;
    case 'matches':
    case 'replaceAll':
    case 'replaceFirst':
      return withPattern(self, method, strings);
    default:
      return undefined;
  }
}

/** `String.format`, for strings and whole numbers. Undefined if the pattern asks for more. */
export function format(
  pattern: string,
  args: readonly Value[],
  stringOf: (value: Value) => string,
): string | undefined {
  let next = 0;
  let isKnown = true;
  const formatted = pattern.replace(
    /%(?:(\d+)\$)?([-0,]?)(\d{0,3})(.?)/g,
    (_, index?: string, flag = '', width = '', letter = '') => {
      if (letter === '%' || letter === 'n') return letter === 'n' ? '\n' : '%';
      const arg = args[index ? Number(index) - 1 : next++];
      const isWhole = arg !== undefined && isIntegral(arg) && arg.kind !== 'char';
      const fits = {
        s: true,
        S: true,
        d: isWhole,
        x: isWhole && arg.value >= 0n,
        c: arg?.kind === 'char',
        b: arg?.kind === 'boolean',
      }[letter as string];
      if (!arg || !fits) {
        isKnown = false;
        return '';
      }
      const plain = letter === 'x' && isWhole ? arg.value.toString(16) : stringOf(arg);
      const grouped = flag === ',' ? plain.replace(/\B(?=(?:\d{3})+$)/g, ',') : plain;
      const shown = letter === 'S' ? plain.toUpperCase() : grouped;
      if (flag === '0')
        return shown.replace(/\w+/, (digits) => digits.padStart(Number(width) - (shown.length - digits.length), '0'));
      return flag === '-' ? shown.padEnd(Number(width)) : shown.padStart(Number(width));
    },
  );
  return isKnown ? formatted : undefined;
}
