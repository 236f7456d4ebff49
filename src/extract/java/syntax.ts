// The tree that the parser builds.
import { fail } from '../../base/errors.js';
import type { Position } from '../../base/source.js';

/** The text that nodes point into. */
export interface JavaText {
  readonly text: string;
  at(offset: number): Position;
}

export interface SyntaxNode {
  readonly type: string;
  /** Its role in its parent. */
  readonly field: string | undefined;
  readonly file: JavaText;
  readonly start: number;
  readonly end: number;
  readonly children: SyntaxNode[];
  /** The keywords, operators and punctuation directly inside it. */
  readonly tokens: string[];
}

export const textOf = ({ file, start, end }: SyntaxNode): string => file.text.slice(start, end);

export const positionOf = ({ file, start }: SyntaxNode): Position => file.at(start);

export const fieldOf = (node: SyntaxNode, field: string): SyntaxNode | undefined =>
  node.children.find((child) => child.field === field);

export const fieldsOf = (node: SyntaxNode, field: string): SyntaxNode[] =>
  node.children.filter((child) => child.field === field);

export const childOfType = (node: SyntaxNode | undefined, type: string): SyntaxNode | undefined =>
  node?.children.find((child) => child.type === type);

/** A node and all that is inside it. */
export function descendantsOf(node: SyntaxNode): SyntaxNode[] {
  const nodes = [node];
  for (const { children } of nodes) for (const child of children) nodes.push(child);
  return nodes;
}

/** A child that the grammar promises, by its field or its index. */
export function part(node: SyntaxNode, which: string | number): SyntaxNode {
  const child = typeof which === 'string' ? fieldOf(node, which) : node.children.at(which);
  return child ?? fail(positionOf(node), 'This Java syntax is not supported here. Write it more plainly.');
}

/** The words of a dotted name, without the comments and spaces between them. */
export const wordsOf = (node: SyntaxNode): string[] =>
  textOf(node)
    .replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, ' ')
    .match(/[^\s.;]+/g) ?? [];
