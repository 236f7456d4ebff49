import { type SyntaxNode, textOf } from '../syntax.js';
import { floating, integral, NULL, text, truth, type Value } from './values.js';

const ESCAPES: Readonly<Record<string, string>> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', s: ' ', '\n': '' };

const unescaped = (content: string): string =>
  content.replace(/\\(?:([0-3][0-7]{2}|[0-7]{1,2})|(.))/gs, (_, octal: string | undefined, letter: string) =>
    octal === undefined ? (ESCAPES[letter] ?? letter) : String.fromCharCode(Number.parseInt(octal, 8)),
  );

/** Strips the common indent, which the closing line counts towards even if it is blank, and trailing spaces. */
function textBlock(literal: string): string {
  const lines = literal.slice(literal.indexOf('\n') + 1, -3).split('\n');
  const indent = lines
    .filter((line, index) => line.trim() !== '' || index === lines.length - 1)
    .reduce((least, line) => Math.min(least, line.length - line.trimStart().length), Infinity);
  return unescaped(lines.map((line) => line.slice(indent).trimEnd()).join('\n'));
}

function wholeNumber(literal: string): Value {
  const digits = literal.replace(/_|l$/g, '').replace(/^0(?=\d)/, '0o');
  return integral(literal.endsWith('l') ? 'long' : 'int', BigInt(digits));
}

function hexFraction(literal: string): number {
  const [, whole = '', fraction = '', exponent = '0'] = /^0x(\w*?)(?:\.(\w*?))?p([-+]?\d+)/.exec(literal) ?? [];
  return Number(BigInt(`0x0${whole}${fraction}`)) * 2 ** (-4 * fraction.length) * 2 ** Number(exponent);
}

/** The value of a node, if it is a literal. */
export function literalValue(node: SyntaxNode): Value | undefined {
  if (node.type === 'true' || node.type === 'false') return truth(node.type === 'true');
  if (node.type === 'class_literal' || !node.type.endsWith('_literal')) return undefined;
  const written = textOf(node);
  if (node.type === 'null_literal') return NULL;
  if (node.type === 'character_literal') return integral('char', unescaped(written.slice(1, -1)).charCodeAt(0) || 0);
  if (node.type === 'string_literal')
    return text(written.startsWith('"""') ? textBlock(written) : unescaped(written.slice(1, -1)));
  const number = written.toLowerCase().replaceAll('_', '');
  if (node.type.endsWith('integer_literal')) return wholeNumber(number);
  const value = number.startsWith('0x') ? hexFraction(number) : Number.parseFloat(number);
  return floating(number.endsWith('f') ? 'float' : 'double', value);
}
