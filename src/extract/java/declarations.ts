// Reads a Java file's declarations. Types and expressions stay as syntax until something needs their meaning.
import type { Source } from '../../base/source.js';
import { takeImports } from './imports.js';
import {
  type ClassKind,
  type ClassPath,
  type CompilationUnit,
  type Declaration,
  type DeclaredClass,
  dotted,
  type Method,
  type TypeParameter,
  type TypeSyntax,
  type Variable,
} from './model.js';
import { docBefore, type Outline, outline } from './outline.js';
import { parseBlock, parseFile } from './parser/index.js';
import {
  childOfType,
  fieldOf,
  fieldsOf,
  type JavaText,
  part,
  positionOf,
  type SyntaxNode,
  textOf,
  wordsOf,
} from './syntax.js';
import { decodeUnicodeEscapes } from './unicode-escapes.js';

interface Reading {
  readonly unit: CompilationUnit;
  readonly outline: Outline;
}

const CLASS_KINDS = new Map<string, ClassKind>([
  ['class_declaration', 'class'],
  ['interface_declaration', 'interface'],
  ['enum_declaration', 'enum'],
  ['record_declaration', 'record'],
  ['annotation_type_declaration', 'annotation'],
]);

export const isAnnotation = ({ type }: SyntaxNode): boolean => type === 'annotation' || type === 'marker_annotation';

export const countDimensions = (node: SyntaxNode): number =>
  fieldOf(node, 'dimensions')?.tokens.filter((token) => token === '[').length ?? 0;

const isInterface = (owner: DeclaredClass | undefined) => owner?.kind === 'interface' || owner?.kind === 'annotation';

function readDeclaration(reading: Reading, node: SyntaxNode, name: SyntaxNode, implied: string[] = []): Declaration {
  const modifiers = childOfType(node, 'modifiers');
  return {
    name: textOf(name),
    at: positionOf(name),
    modifiers: [...(modifiers?.tokens ?? []), ...implied],
    // A method's annotations may also follow its type parameters.
    annotations: [...(modifiers?.children ?? []), ...node.children.filter(isAnnotation)],
    doc: docBefore(reading.outline, node.start),
  };
}

const declaredType = (node: SyntaxNode, declarator = node): TypeSyntax => ({
  node: part(node, 'type'),
  dimensions: countDimensions(declarator),
});

const readTypeParameters = (node: SyntaxNode): TypeParameter[] =>
  (fieldOf(node, 'type_parameters')?.children ?? []).map((parameter) => ({
    name: textOf(childOfType(parameter, 'type_identifier') ?? parameter),
    bound: childOfType(parameter, 'type_bound')?.children[0],
  }));

const readParameters = (reading: Reading, node: SyntaxNode): Variable[] =>
  (fieldOf(node, 'parameters')?.children ?? [])
    .filter(({ type }) => type !== 'receiver_parameter')
    .map((parameter) => ({
      ...readDeclaration(reading, parameter, part(parameter, 'name')),
      type:
        parameter.type === 'spread_parameter'
          ? { node: part(parameter, 'type'), dimensions: 1 }
          : declaredType(parameter),
    }));

const readParameterList = (reading: Reading, node: SyntaxNode): Pick<Method, 'parameters' | 'isVariadic'> => ({
  parameters: readParameters(reading, node),
  isVariadic: childOfType(fieldOf(node, 'parameters'), 'spread_parameter') !== undefined,
});

/** The outline left the block empty, so it is parsed on its own. */
function lazyBlock(block: SyntaxNode): () => SyntaxNode {
  let parsed: SyntaxNode | undefined;
  return () => {
    const file: JavaText = { text: textOf(block), at: (offset) => block.file.at(block.start + offset) };
    parsed ??= parseBlock(outline(file.text, file.at, false).code, file);
    return parsed;
  };
}

function readMethod(reading: Reading, node: SyntaxNode, owner: DeclaredClass): Method {
  const body = fieldOf(node, 'body');
  const isPublic = isInterface(owner) && !childOfType(node, 'modifiers')?.tokens.includes('private');
  return {
    ...readDeclaration(reading, node, part(node, 'name'), isPublic ? ['public'] : []),
    owner,
    typeParameters: readTypeParameters(node),
    ...readParameterList(reading, node),
    returns: fieldOf(node, 'type') && declaredType(node),
    body: body && lazyBlock(body),
    defaultValue: fieldOf(node, 'value'),
  };
}

/** `header` is the declaration of `owner`. */
function readMember(reading: Reading, node: SyntaxNode, owner: DeclaredClass, header: SyntaxNode): void {
  switch (node.type) {
    case 'field_declaration':
      for (const declarator of fieldsOf(node, 'declarator')) {
        const implied = isInterface(owner) ? ['public', 'static', 'final'] : [];
        const declaration = readDeclaration(reading, node, part(declarator, 'name'), implied);
        const type = declaredType(node, declarator);
        const value = fieldOf(declarator, 'value');
        owner.fields.push({ ...declaration, owner, type, value });
      }
      break;
    case 'method_declaration':
      owner.methods.push(readMethod(reading, node, owner));
      break;
    case 'constructor_declaration':
      owner.constructors.push(readMethod(reading, node, owner));
      break;
    case 'compact_constructor_declaration':
      owner.constructors.push({
        ...readMethod(reading, node, owner),
        ...readParameterList(reading, header),
        isCompact: true,
      });
      break;
    case 'initializer':
      owner.initializers.push({
        at: positionOf(node),
        isStatic: node.tokens.includes('static'),
        body: lazyBlock(part(node, 'body')),
      });
      break;
    case 'enum_constant':
      owner.constants.push({
        ...readDeclaration(reading, node, part(node, 'name')),
        args: fieldOf(node, 'arguments')?.children ?? [],
        body: fieldOf(node, 'body') && readClass(reading, node, 'class', owner),
      });
      break;
    default: {
      const kind = CLASS_KINDS.get(node.type);
      if (kind) owner.classes.push(readClass(reading, node, kind, owner));
    }
  }
}

function readClass(reading: Reading, node: SyntaxNode, kind: ClassKind, outer?: DeclaredClass): DeclaredClass {
  const declaration = readDeclaration(reading, node, part(node, 'name'), isInterface(outer) ? ['public'] : []);
  const javaClass: DeclaredClass = {
    ...declaration,
    origin: 'declared',
    kind,
    name: dotted(outer?.name ?? reading.unit.packageName, declaration.name),
    simpleName: declaration.name,
    unit: reading.unit,
    outer,
    typeParameters: readTypeParameters(node),
    superclass: fieldOf(node, 'superclass')?.children[0],
    interfaces: fieldOf(node, 'interfaces')?.children ?? [],
    fields: [],
    methods: [],
    constructors: [],
    initializers: [],
    constants: [],
    classes: [],
  };
  for (const component of readParameters(reading, node))
    javaClass.fields.push({ ...component, modifiers: ['private', 'final'], owner: javaClass, value: undefined });
  for (const member of part(node, 'body').children) readMember(reading, member, javaClass, node);
  return javaClass;
}

export function readCompilationUnit(source: Source, classPath: ClassPath): CompilationUnit {
  const { text, originalOffset } = decodeUnicodeEscapes(source.text);
  const file: JavaText = { text, at: (offset) => ({ source, offset: originalOffset(offset) }) };
  const outlined = outline(text, file.at, true);
  const { rest, ...imports } = takeImports(outlined.code, file);
  const program = parseFile(rest, file);
  const packageDeclaration = childOfType(program, 'package_declaration');
  const packageName = packageDeclaration ? wordsOf(part(packageDeclaration, -1)).join('.') : '';
  const unit: CompilationUnit = { source, classPath, packageName, ...imports, resolvedNames: new Map(), classes: [] };
  for (const node of program.children) {
    const kind = CLASS_KINDS.get(node.type);
    if (kind) unit.classes.push(readClass({ unit, outline: outlined }, node, kind));
  }
  return unit;
}
