// A class file's types and annotations in the shape of syntax, so that one body of code gives meaning to both.
import { limits } from '../../../base/limits.js';
import type { Position } from '../../../base/source.js';
import { fromStack, text, type Value } from '../evaluator/values.js';
import type { ConstantNode, JavaClass, JavaType, Scope, TypeNode } from '../model.js';
import { typeNamed } from '../names.js';
import type { SyntaxNode } from '../syntax.js';
import { type ByteReader, failDamaged } from './bytes.js';
import { parseType, type TypeSignature } from './signatures.js';
import type { ClassFile } from './structure.js';

/** A class file, and the way to the classes that it names. */
export interface Linked {
  readonly file: ClassFile;
  readonly at: Position;
  classNamed(binaryName: string): JavaClass;
}

export function resolveSignature(type: TypeSignature, linked: Linked, scope: Scope): JavaType {
  const resolve = (inner: TypeSignature) => resolveSignature(inner, linked, scope);
  switch (type.kind) {
    case 'class':
      return { kind: 'class', class: linked.classNamed(type.name), args: type.args.map(resolve) };
    case 'array':
      return { kind: 'array', element: resolve(type.element) };
    case 'variable':
      return typeNamed([type.name], scope, linked.at);
    default:
      return type;
  }
}

const node = ({ at }: Linked, type: string, children: SyntaxNode[] = [], content = ''): SyntaxNode => ({
  type,
  field: undefined,
  file: { text: content, at: () => at },
  start: 0,
  end: content.length,
  children,
  tokens: [],
});

export const typeNode = (type: TypeSignature, linked: Linked): TypeNode => ({
  ...node(linked, 'compiled_type'),
  resolve: (scope) => resolveSignature(type, linked, scope),
});

export const constantNode = (constant: Value, linked: Linked): ConstantNode => ({
  ...node(linked, 'compiled_constant'),
  constant,
});

const readTypeNode = (reader: ByteReader, linked: Linked): TypeNode =>
  typeNode(parseType(linked.file.pool.utf8(reader.u2()), reader.path), linked);

export function readElementValue(reader: ByteReader, linked: Linked, depth = 0): SyntaxNode {
  const { pool, path } = linked.file;
  if (depth > limits.depth) failDamaged(path, 'an annotation nests without end');
  const tag = String.fromCharCode(reader.u1());
  switch (tag) {
    case 's':
      return constantNode(text(pool.utf8(reader.u2())), linked);
    case 'e':
      return node(linked, 'compiled_enum_constant', [readTypeNode(reader, linked)], pool.utf8(reader.u2()));
    case 'c':
      return node(linked, 'class_literal', [readTypeNode(reader, linked)]);
    case '@':
      return readAnnotationNode(reader, linked, depth + 1);
    case '[': {
      const items = reader.list(() => readElementValue(reader, linked, depth + 1));
      return node(linked, 'element_value_array_initializer', items);
    }
    default:
      return constantNode(fromStack(pool.literal(reader.u2()), parseType(tag, path)), linked);
  }
}

function readAnnotationNode(reader: ByteReader, linked: Linked, depth: number): SyntaxNode {
  const name = { ...readTypeNode(reader, linked), field: 'name' };
  const pairs = reader.list(() =>
    node(linked, 'element_value_pair', [
      { ...node(linked, 'identifier', [], linked.file.pool.utf8(reader.u2())), field: 'key' },
      { ...readElementValue(reader, linked, depth), field: 'value' },
    ]),
  );
  return node(linked, 'annotation', [name, { ...node(linked, 'annotation_argument_list', pairs), field: 'arguments' }]);
}

export const readAnnotationNodes = (reader: ByteReader | undefined, linked: Linked): SyntaxNode[] =>
  reader?.list(() => readAnnotationNode(reader, linked, 0)) ?? [];
