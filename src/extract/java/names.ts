// What the name of a type means where it is written: scopes, imports and inherited member classes.
import { fail } from '../../base/errors.js';
import { limits } from '../../base/limits.js';
import type { Position } from '../../base/source.js';
import { countDimensions, isAnnotation } from './declarations.js';
import { ancestorsOf } from './hierarchy.js';
import {
  type CompilationUnit,
  type Declaration,
  type DeclaredClass,
  dotted,
  isTypeNode,
  type JavaClass,
  type JavaType,
  type KnownClass,
  type PrimitiveName,
  rawType,
  type Scope,
  type TypeSyntax,
  type UnknownClass,
} from './model.js';
import { part, positionOf, type SyntaxNode, textOf } from './syntax.js';

/** Whether code in `unit` may use a member of `owner` that it inherits or imports. */
export const isVisible = ({ modifiers }: Declaration, owner: DeclaredClass, unit: CompilationUnit): boolean =>
  modifiers.includes('public') ||
  modifiers.includes('protected') ||
  (!modifiers.includes('private') && owner.unit.packageName === unit.packageName);

function declaredClass(owner: JavaClass, name: string): KnownClass | undefined {
  if (owner.origin === 'declared')
    return owner.compiled?.memberClass(name) ?? owner.classes.find(({ simpleName }) => simpleName === name);
  return owner.origin === 'library' ? owner.memberClass(name) : undefined;
}

function memberClass(owner: JavaClass, name: string, unit: CompilationUnit): KnownClass | undefined {
  const own = declaredClass(owner, name);
  if (own) return own;
  for (const ancestor of ancestorsOf(owner)) {
    const member = declaredClass(ancestor, name);
    if (member && (member.origin === 'library' || isVisible(member, member, unit))) return member;
  }
  return undefined;
}

/** `Owner.name`, known or not. */
export function selectClass(owner: JavaClass, name: string, unit: CompilationUnit, at: Position): JavaClass {
  const candidates = (owner.origin === 'unknown' ? owner.candidates : [owner.name]).map((each) => `${each}.${name}`);
  return memberClass(owner, name, unit) ?? { origin: 'unknown', name: `${owner.name}.${name}`, candidates, at };
}

/** A class by its fully qualified name. */
export function qualifiedClass(words: readonly string[], unit: CompilationUnit, at: Position): JavaClass {
  if (words.length > limits.depth) fail(at, `This name has more than ${limits.depth} parts. Shorten it.`);
  let packageName = '';
  let found: JavaClass | undefined;
  for (const word of words) {
    if (found) found = selectClass(found, word, unit, at);
    else if (packageName !== '') found = unit.classPath.topLevelClass(packageName, word);
    packageName = dotted(packageName, word);
  }
  return found ?? { origin: 'unknown', name: packageName, candidates: [packageName], at };
}

function importedOnDemand(name: string, unit: CompilationUnit): KnownClass | undefined {
  for (const { words, at, isStatic } of unit.onDemandImports) {
    const inPackage = isStatic ? undefined : unit.classPath.topLevelClass(words.join('.'), name);
    const found = inPackage ?? memberClass(qualifiedClass(words, unit, at), name, unit);
    if (found && (found.origin === 'library' || isVisible(found, found, unit))) return found;
  }
  return unit.classPath.topLevelClass('java.lang', name);
}

function classInUnit(name: string, unit: CompilationUnit, at: Position): JavaClass {
  const { classPath, packageName } = unit;
  const own = unit.classes.find(({ simpleName }) => simpleName === name);
  if (own) return own;
  let staticImport: UnknownClass | undefined;
  for (const { words, isStatic } of unit.imports.get(name) ?? []) {
    const imported = qualifiedClass(words, unit, at);
    if (!isStatic || imported.origin !== 'unknown') return imported;
    // It may as well import a field or a method.
    staticImport = imported;
  }
  const packages = [packageName, ...unit.onDemandImports.map(({ words }) => words.join('.')), 'java.lang'];
  return (
    classPath.topLevelClass(packageName, name) ??
    importedOnDemand(name, unit) ??
    staticImport ??
    classPath.secondaryClass(packageName, name) ?? {
      origin: 'unknown',
      name,
      candidates: packages.map((prefix) => dotted(prefix, name)),
      at,
    }
  );
}

function simpleType(name: string, scope: Scope, at: Position): JavaType {
  const variableOf = (generic: Scope['generic']): JavaType | undefined => {
    const parameter = generic?.typeParameters.find((candidate) => candidate.name === name);
    return parameter && { kind: 'variable', parameter, scope };
  };
  let found = variableOf(scope.generic);
  for (let inside = scope.inside; inside && !found; inside = inside.outer) {
    const member = memberClass(inside, name, scope.unit);
    found = variableOf(inside) ?? (member && rawType(member));
  }
  if (found) return found;
  const { unit } = scope;
  const remembered = unit.resolvedNames.get(name) ?? classInUnit(name, unit, at);
  // An unknown class holds the place where it is named, for its error.
  if (remembered.origin !== 'unknown') unit.resolvedNames.set(name, remembered);
  return rawType(remembered);
}

/** The type that a simple or dotted name means. */
export function typeNamed(words: readonly string[], scope: Scope, at: Position): JavaType {
  const [first = '', ...rest] = words;
  const head = simpleType(first, scope, at);
  if (head.kind !== 'class' || rest.length === 0) return head;
  if (head.class.origin === 'unknown' && head.class.name === first) {
    const qualified = qualifiedClass(words, scope.unit, at);
    // Nothing is known of either reading, so convention decides: packages are in lower case.
    if (qualified.origin !== 'unknown' || !/^\p{Lu}/u.test(first)) return rawType(qualified);
  }
  return rawType(rest.reduce((owner, name) => selectClass(owner, name, scope.unit, at), head.class));
}

const typeWords = (node: SyntaxNode): string[] =>
  node.children.length === 0
    ? [textOf(node)]
    : node.children.filter((child) => !isAnnotation(child) && child.type !== 'type_arguments').flatMap(typeWords);

const arrayOf = (element: JavaType, dimensions: number): JavaType =>
  dimensions === 0 ? element : arrayOf({ kind: 'array', element }, dimensions - 1);

export function resolveType(node: SyntaxNode, scope: Scope): JavaType {
  if (isTypeNode(node)) return node.resolve(scope);
  switch (node.type) {
    case 'void_type':
    case 'boolean_type':
    case 'integral_type':
    case 'floating_point_type':
      return { kind: 'primitive', name: textOf(node) as PrimitiveName };
    case 'wildcard':
      return { kind: 'wildcard' };
    case 'annotated_type':
      return resolveType(part(node, -1), scope);
    case 'array_type':
      return resolveDeclaredType({ node: part(node, 'element'), dimensions: countDimensions(node) }, scope);
    case 'generic_type': {
      const raw = resolveType(part(node, 0), scope);
      return raw.kind === 'class'
        ? { ...raw, args: part(node, 1).children.map((arg) => resolveType(arg, scope)) }
        : raw;
    }
    default:
      return typeNamed(typeWords(node), scope, positionOf(node));
  }
}

export function resolveDeclaredType({ node, dimensions }: TypeSyntax, scope: Scope): JavaType {
  if (dimensions > 255) fail(positionOf(node), 'A Java array has at most 255 dimensions. Remove some.');
  return arrayOf(resolveType(node, scope), dimensions);
}
