// Copies tree-sitter's trees into plain objects: one pass over the wasm boundary, and nothing left to free.
import type { Parser, Range, TreeCursor } from 'web-tree-sitter';
import { fail, failSyntax } from '../../base/errors.js';
import { limits } from '../../base/limits.js';
import type { Position } from '../../base/source.js';

/** The text that nodes point into. */
export interface JavaText {
  readonly text: string;
  at(offset: number): Position;
}

/** A named node of the tree-sitter-java grammar. */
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

export interface JavaParser {
  /** `code` lines up with `file.text`, offset for offset. Throws a `RestliCompatError` if it is not Java. */
  parse(code: string, file: JavaText): SyntaxNode;
}

/** Read from their text, so their insides are not copied. */
const LEAVES = new Set([
  'identifier',
  'type_identifier',
  'scoped_identifier',
  'string_literal',
  'integral_type',
  'throws',
]);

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

function failAtFirstError(cursor: TreeCursor, file: JavaText): never {
  for (let found = true; found && !cursor.currentNode.isError && cursor.gotoFirstChild(); ) {
    while (found && !cursor.currentNode.hasError) found = cursor.gotoNextSibling();
  }
  const { startIndex, endIndex, isMissing, type } = cursor.currentNode;
  if (isMissing) failSyntax(file.at(startIndex), `Java needs ${type} here. Correct the syntax.`);
  const runsToTheEnd = endIndex >= file.text.trimEnd().length && !/[;}]\s*$/.test(file.text.slice(-200));
  failSyntax(file.at(runsToTheEnd ? file.text.length : startIndex), 'This is not valid Java. Correct the syntax.');
}

/** Lets the parser jump over what was blanked. Only offsets are used, so rows and columns need not be right. */
function withoutLongGaps(code: string): Range[] {
  const ranges: Range[] = [];
  const add = (startIndex: number, endIndex: number) =>
    ranges.push({
      startIndex,
      endIndex,
      startPosition: { row: 0, column: startIndex },
      endPosition: { row: 0, column: endIndex },
    });
  let start = 0;
  for (const gap of code.matchAll(/\s{80,}/g)) {
    add(start, gap.index + 1);
    start = gap.index + gap[0].length - 1;
  }
  add(start, code.length);
  return ranges;
}

export function javaParserOver(parser: Parser): JavaParser {
  const kinds: { type: string; named: boolean }[] = [];

  function copy(cursor: TreeCursor, file: JavaText): SyntaxNode {
    const top: SyntaxNode = { type: '', field: undefined, file, start: 0, end: 0, children: [], tokens: [] };
    const path = [{ node: top, depth: 0 }];
    for (let parent = path.at(-1); parent; parent = path.at(-1)) {
      const id = cursor.nodeTypeId;
      kinds[id] ??= { type: cursor.nodeType, named: cursor.nodeIsNamed };
      const { type, named } = kinds[id];
      if (named) {
        const field = cursor.currentFieldName ?? undefined;
        const start = cursor.startIndex;
        const end = cursor.endIndex;
        const node: SyntaxNode = { type, field, file, start, end, children: [], tokens: [] };
        parent.node.children.push(node);
        // A long `a + b + c` leans left, and is evaluated in a loop.
        const depth = parent.depth + (type === 'binary_expression' && field === 'left' ? 0 : 1);
        if (depth > limits.depth) fail(file.at(start), `This nests more than ${limits.depth} deep. Flatten the code.`);
        if (!LEAVES.has(type) && cursor.gotoFirstChild()) {
          path.push({ node, depth });
          continue;
        }
      } else parent.node.tokens.push(type);
      while (path.length > 0 && !cursor.gotoNextSibling()) {
        cursor.gotoParent();
        path.pop();
      }
    }
    return part(top, 0);
  }

  return {
    parse(code, file) {
      const tree =
        parser.parse(code, null, { includedRanges: withoutLongGaps(code) }) ??
        fail(file.at(0), 'The Java parser gave up on this file. Make it smaller.');
      const cursor = tree.walk();
      try {
        return tree.rootNode.hasError ? failAtFirstError(cursor, file) : copy(cursor, file);
      } finally {
        cursor.delete();
        tree.delete();
      }
    },
  };
}
