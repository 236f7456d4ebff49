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
import {
  childOfType,
  fieldOf,
  fieldsOf,
  type JavaParser,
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
  readonly parser: JavaParser;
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

function readParameters(reading: Reading, node: SyntaxNode): Variable[] {
  return (fieldOf(node, 'parameters')?.children ?? []).flatMap((parameter): Variable[] => {
    if (parameter.type === 'formal_parameter')
      return [{ ...readDeclaration(reading, parameter, part(parameter, 'name')), type: declaredType(parameter) }];
    if (parameter.type !== 'spread_parameter') return [];
    const element = part(parameter, childOfType(parameter, 'modifiers') ? 1 : 0);
    const declaration = readDeclaration(reading, parameter, part(part(parameter, -1), 'name'));
    return [{ ...declaration, type: { node: element, dimensions: 1 } }];
  });
}

const readParameterList = (reading: Reading, node: SyntaxNode): Pick<Method, 'parameters' | 'isVariadic'> => ({
  parameters: readParameters(reading, node),
  isVariadic: childOfType(fieldOf(node, 'parameters'), 'spread_parameter') !== undefined,
});

/** The outline left the block empty, so it is parsed on its own, as the body of a constructor: that allows the most. */
function lazyBlock({ parser }: Reading, block: SyntaxNode): () => SyntaxNode {
  let parsed: SyntaxNode | undefined;
  return () => {
    if (parsed) return parsed;
    const prefix = 'class A{A()';
    const text = `${prefix}${textOf(block)}}`;
    const file: JavaText = { text, at: (offset) => block.file.at(block.start + Math.max(0, offset - prefix.length)) };
    const program = parser.parse(outline(text, file.at, false).code, file);
    parsed = part(part(part(part(program, 0), 'body'), 0), 'body');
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
    body: body && lazyBlock(reading, body),
    defaultValue: fieldOf(node, 'value'),
  };
}

/** `header` is the declaration of `owner`. */
function readMember(reading: Reading, node: SyntaxNode, owner: DeclaredClass, header: SyntaxNode): void {
  switch (node.type) {
    case 'field_declaration':
    case 'constant_declaration':
      for (const declarator of fieldsOf(node, 'declarator')) {
        const implied = isInterface(owner) ? ['public', 'static', 'final'] : [];
        const declaration = readDeclaration(reading, node, part(declarator, 'name'), implied);
        const type = declaredType(node, declarator);
        const value = fieldOf(declarator, 'value');
        owner.fields.push({ ...declaration, owner, type, value });
      }
      break;
    case 'method_declaration':
    case 'annotation_type_element_declaration':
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
    case 'block':
    case 'static_initializer': {
      const isStatic = node.type === 'static_initializer';
      const body = lazyBlock(reading, isStatic ? part(node, 0) : node);
      owner.initializers.push({ at: positionOf(node), isStatic, body });
      break;
    }
    case 'enum_constant':
      owner.constants.push({
        ...readDeclaration(reading, node, part(node, 'name')),
        args: fieldOf(node, 'arguments')?.children ?? [],
        body: fieldOf(node, 'body') && readClass(reading, node, 'class', owner),
      });
      break;
    case 'enum_body_declarations':
      for (const member of node.children) readMember(reading, member, owner, header);
      break;
    default: {
      const kind = CLASS_KINDS.get(node.type);
      if (kind) owner.classes.push(readClass(reading, node, kind, owner));
    }
  }
}

function readClass(reading: Reading, node: SyntaxNode, kind: ClassKind, outer?: DeclaredClass): DeclaredClass {
  const declaration = readDeclaration(reading, node, part(node, 'name'), isInterface(outer) ? ['public'] : []);
  const interfaces = fieldOf(node, 'interfaces') ?? childOfType(node, 'extends_interfaces');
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
    interfaces: interfaces ? part(interfaces, 0).children : [],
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

/** The grammar does not know `String @NotNull ... names`. */
const withoutAnnotatedEllipses = (code: string): string =>
  code.includes('...') ? code.replace(/@\w+(?:\.\w+)*(?=\s*\.\.\.)/g, (name) => ' '.repeat(name.length)) : code;

export function readCompilationUnit(source: Source, parser: JavaParser, classPath: ClassPath): CompilationUnit {
  const { text, originalOffset } = decodeUnicodeEscapes(source.text);
  const file: JavaText = { text, at: (offset) => ({ source, offset: originalOffset(offset) }) };
  const outlined = outline(text, file.at, true);
  const { rest, ...imports } = takeImports(outlined.code, file);
  const program = parser.parse(withoutAnnotatedEllipses(rest), file);
  const packageDeclaration = childOfType(program, 'package_declaration');
  const packageName = packageDeclaration ? wordsOf(part(packageDeclaration, -1)).join('.') : '';
  const unit: CompilationUnit = { source, classPath, packageName, ...imports, resolvedNames: new Map(), classes: [] };
  for (const node of program.children) {
    const kind = CLASS_KINDS.get(node.type);
    if (kind) unit.classes.push(readClass({ unit, outline: outlined, parser }, node, kind));
  }
  return unit;
}
