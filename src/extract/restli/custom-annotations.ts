// The `annotations` of a resource, a method or a parameter: those marked @RestSpecAnnotation, and deprecation.

import { type Data, type DataMap, dataMap, Numeral, numeral, sameData } from '../../base/data.js';
import { fail } from '../../base/errors.js';
import { groupedBy } from '../../base/lists.js';
import type { Position } from '../../base/source.js';
import {
  type Annotation,
  annotationsOf,
  asBoolean,
  asString,
  findAnnotation,
  itemsOf,
  listElement,
  optionalElement,
  readAnnotation,
  requiredElement,
} from '../java/annotations.js';
import { isAnnotation } from '../java/declarations.js';
import { evaluateConstant, textOfInstance } from '../java/evaluator/index.js';
import { convert, known, plainText, unsupported } from '../java/evaluator/values.js';
import { containerOf, isKeptAtRunTime } from '../java/meta-annotations.js';
import { certainName, requireClass } from '../java/missing.js';
import {
  bodyScope,
  type Declaration,
  type DeclaredClass,
  headerScope,
  type JavaType,
  type Method,
  type Scope,
  typeName,
} from '../java/model.js';
import { resolveDeclaredType } from '../java/names.js';
import { positionOf, type SyntaxNode } from '../java/syntax.js';
import type { Extraction } from './context.js';
import { ANNOTATIONS, COMMON } from './framework.js';
import { refuseIfNotImported, warnIfUnresolved } from './unresolved-annotations.js';

export interface Exported {
  readonly annotations?: DataMap;
  readonly annotationsAt?: ReadonlyMap<string, Position>;
}

interface Marker {
  readonly name: string | undefined;
  readonly exclude: boolean;
  readonly skipDefault: boolean;
}

/** The value of an element: written, or a list that the compiler makes of repeated annotations. */
type Written = { readonly node: SyntaxNode; readonly scope: Scope } | { readonly repeats: readonly Annotation[] };

function fieldPaths(annotation: Annotation): DataMap {
  const paths = listElement(annotation, 'value', asString).map(({ value }) => value);
  return dataMap({ value: paths.length > 0 ? paths : undefined });
}

const RESTLI_OWN = new Map<string, readonly [string, (annotation: Annotation) => DataMap]>([
  [`${COMMON}.validation.ReadOnly`, ['readOnly', fieldPaths]],
  [`${COMMON}.validation.CreateOnly`, ['createOnly', fieldPaths]],
  [`${ANNOTATIONS}.ReturnEntity`, ['returnEntity', () => new Map()]],
  [
    `${ANNOTATIONS}.TestMethod`,
    ['testMethod', (use) => dataMap({ doc: optionalElement(use, 'doc', asString) || undefined })],
  ],
]);

function markerOn(declaration: Declaration, scope: Scope): Marker | undefined {
  const marker = findAnnotation(annotationsOf(declaration, scope), 'com.linkedin.restli.restspec.RestSpecAnnotation');
  return (
    marker && {
      name: optionalElement(marker, 'name', asString) || undefined,
      exclude: optionalElement(marker, 'exclude', asBoolean) ?? false,
      skipDefault: optionalElement(marker, 'skipDefault', asBoolean) ?? true,
    }
  );
}

function scalarData(node: SyntaxNode, scope: Scope, type: JavaType): Data | undefined {
  const at = positionOf(node);
  if (isAnnotation(node))
    return scope.unit.classPath.nested(
      () => at,
      () => nestedData(readAnnotation(node, scope)),
    );
  const value = known(convert(evaluateConstant(node, scope), type));
  switch (value.kind) {
    case 'boolean':
      return value.value;
    case 'int':
    case 'long':
      return numeral(value.value);
    case 'float':
    case 'double':
      return Number.isFinite(value.value) ? new Numeral(plainText(value) ?? '') : String(value.value);
    case 'byte':
      return String.fromCharCode(Number(value.value) & 0xff);
    case 'short':
    case 'char':
      return undefined;
    case 'class':
      return certainName(value.type, scope.unit);
    case 'object':
      return textOfInstance(value);
    default:
      return plainText(value) ?? unsupported(at, 'this value');
  }
}

function listData(items: readonly (Data | undefined)[], at: Position): Data[] | undefined {
  const kept = items.filter((item) => item !== undefined);
  if (kept.length < items.length)
    fail(at, 'Rest.li cannot export a list of shorts, of chars or of empty unmarked annotations. Use other values.');
  return kept.length > 0 ? kept : undefined;
}

function elementData(written: Written, type: JavaType, at: Position): Data | undefined {
  if ('repeats' in written) return listData(written.repeats.map(nestedData), at);
  if (type.kind !== 'array') return scalarData(written.node, written.scope, type);
  const items = listData(
    itemsOf(written.node).map((item) => scalarData(item, written.scope, type.element)),
    at,
  );
  return typeName(type) === 'byte[]' ? items?.join('') : items;
}

/** What `equals` would compare: unlike the exported form, it has every element of a nested annotation. */
function fullValue(node: SyntaxNode, scope: Scope, type: JavaType): Data {
  if (type.kind === 'array') return itemsOf(node).map((item) => fullValue(item, scope, type.element));
  if (!isAnnotation(node)) return scalarData(node, scope, type) ?? plainText(evaluateConstant(node, scope)) ?? null;
  const annotation = readAnnotation(node, scope);
  if (annotation.class.origin !== 'declared') return scalarData(node, scope, type) ?? null;
  const { methods } = annotation.class;
  return scope.unit.classPath.nested(
    () => annotation.at,
    () =>
      methods.map((member) => {
        const written = writtenOrDefault(annotation, member);
        return fullValue(written.node, written.scope, typeOfElement(member));
      }),
  );
}

const typeOfElement = ({ returns, owner }: Method): JavaType =>
  returns ? resolveDeclaredType(returns, bodyScope(owner)) : { kind: 'wildcard' };

const writtenOrDefault = (annotation: Annotation, member: Method): { node: SyntaxNode; scope: Scope } =>
  member.defaultValue && !annotation.elements.has(member.name)
    ? { node: member.defaultValue, scope: bodyScope(member.owner) }
    : { node: requiredElement(annotation, member.name), scope: annotation.scope };

/** Java compares arrays by identity, so no array equals its default. */
function isDefault(written: Written, member: Method): boolean {
  const type = typeOfElement(member);
  if ('repeats' in written || !member.defaultValue || type.kind === 'array') return false;
  if (written.node === member.defaultValue) return true;
  return sameData(
    fullValue(written.node, written.scope, type),
    fullValue(member.defaultValue, bodyScope(member.owner), type),
  );
}

function annotationData(
  type: DeclaredClass,
  read: (member: Method) => Written,
  isNested: boolean,
  at: Position,
): DataMap | undefined {
  const ofType = markerOn(type, headerScope(type));
  const data = dataMap({});
  for (const member of type.methods) {
    const own = markerOn(member, bodyScope(type));
    const { exclude, skipDefault } = own ?? ofType ?? { exclude: !isNested, skipDefault: true };
    if (exclude) continue;
    if (!type.modifiers.includes('public') && !type.modifiers.includes('protected'))
      fail(type.at, `Rest.li cannot read the elements of @${type.simpleName}, since it is not public. Make it public.`);
    const written = read(member);
    const value =
      skipDefault && isDefault(written, member) ? undefined : elementData(written, typeOfElement(member), at);
    if (value !== undefined) data.set(own?.name ?? member.name, value);
  }
  return ofType || data.size > 0 ? data : undefined;
}

function nestedData(annotation: Annotation): DataMap | undefined {
  const builtIn = RESTLI_OWN.get(annotation.class.name);
  if (builtIn) return builtIn[1](annotation);
  const type = requireClass(annotation.class, annotation.scope.unit, 'is used inside an exported annotation');
  if (type.origin !== 'declared') unsupported(annotation.at, `the elements of @${type.name}`);
  return annotationData(type, (member) => writtenOrDefault(annotation, member), true, annotation.at);
}

/** The key and value for all the uses of one annotation type on one declaration. */
function exportedEntry(
  uses: readonly [Annotation, ...Annotation[]],
  extraction: Extraction,
): [string, DataMap] | undefined {
  const [first] = uses;
  const builtIn = RESTLI_OWN.get(first.class.name);
  if (builtIn) return [builtIn[0], builtIn[1](first)];
  refuseIfNotImported(first);
  const type = (uses.length > 1 && containerOf(first.class)) || first.class;
  warnIfUnresolved(type, first.scope.unit, extraction);
  if (type.origin !== 'declared') return undefined;
  const marker = markerOn(type, headerScope(type));
  if (!isKeptAtRunTime(type)) {
    if (marker)
      extraction.warn(
        `@${type.simpleName} is left out of the IDL. To export it, give it @Retention(RUNTIME).`,
        first.at,
      );
    return undefined;
  }
  const read = (member: Method): Written =>
    uses.length > 1 && member.name === 'value'
      ? { repeats: uses }
      : writtenOrDefault(uses.length > 1 ? { ...first, elements: new Map() } : first, member);
  const data = annotationData(type, read, false, first.at);
  return data && [marker?.name ?? type.name, data];
}

/** `deprecation` is the text of the `@deprecated` tags, with the place of the declaration. */
export function exportAnnotations(
  all: readonly Annotation[],
  extraction: Extraction,
  deprecation?: { note: string | undefined; at: Position },
): Exported {
  const annotations = dataMap({});
  const annotationsAt = new Map<string, Position>();
  const byType = groupedBy(all, (use) => use.class.name);
  for (const uses of byType.values()) {
    const entry = exportedEntry(uses, extraction);
    if (!entry) continue;
    annotations.set(...entry);
    annotationsAt.set(entry[0], uses[0].at);
  }
  const deprecatedAt =
    findAnnotation(all, 'java.lang.Deprecated')?.at ?? (deprecation?.note === undefined ? undefined : deprecation.at);
  if (deprecatedAt) {
    annotations.set('deprecated', dataMap({ doc: deprecation?.note || undefined }));
    annotationsAt.set('deprecated', deprecatedAt);
  }
  return annotations.size > 0 ? { annotations, annotationsAt } : {};
}
