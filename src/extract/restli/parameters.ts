// A method's parameters: those that are taken by position, those that the IDL lists, and those that are injected.
import { collecting, fail, failIfAny, type Problem } from '../../base/errors.js';
import type { Position } from '../../base/source.js';
import { didYouMean, quoted } from '../../base/text.js';
import type { MethodName, PagingDefaults, Parameter } from '../../idl/model.js';
import { typeUse } from '../../idl/type-use.js';
import type { Type } from '../../schema/model.js';
import {
  type Annotation,
  annotationsOf,
  asInt,
  asString,
  element,
  mayBeNamed,
  optionalElement,
} from '../java/annotations.js';
import { erasure } from '../java/hierarchy.js';
import type { Javadoc } from '../java/javadoc.js';
import { type JavaType, lastWord, methodScope, type Variable } from '../java/model.js';
import { resolveDeclaredType } from '../java/names.js';
import { platformClass } from '../java/platform.js';
import { DEFAULT_PAGE } from './common-constants.js';
import { firstRepeat, givenString, type ResourceMethod, type ResourceShape, restli, type Use } from './context.js';
import { exportAnnotations } from './custom-annotations.js';
import { checkPlainType, checkTyperef, declaredType, shortName, typerefElement } from './data-types.js';
import { parameterDoc } from './docs.js';
import { CALLBACK, COMMON, frameworkClass, SERVER } from './framework.js';
import { returnsPromise } from './results.js';
import { mayAccept, warnOfKeyType } from './run-time-faults.js';

export type OperationName = MethodName | 'finder' | 'batch_finder' | 'action';

export type Argument = { readonly name: string; readonly at: Position } & (
  | { readonly role: 'listed'; readonly parameter: Parameter; readonly javaType: JavaType }
  | { readonly role: 'assocKey'; readonly type: Type; readonly isOptional: boolean }
  | { readonly role: 'paging' | 'oldPaging'; readonly defaults: PagingDefaults }
  | { readonly role: 'other' }
);

interface Declared extends Use {
  readonly variable: Variable;
  readonly annotations: readonly Annotation[];
}

const PAGING_CONTEXT = `${SERVER}.PagingContext`;
const MASK_TREE = 'com.linkedin.data.transform.filter.request.MaskTree';

/** The class that each injected parameter must have. */
const INJECTED = new Map([
  ['Context', PAGING_CONTEXT],
  ['PagingContextParam', PAGING_CONTEXT],
  ['CallbackParam', CALLBACK],
  ['ParSeqContextParam', 'com.linkedin.parseq.Context'],
  ['ParSeqContext', 'com.linkedin.parseq.Context'],
  ['Projection', MASK_TREE],
  ['ProjectionParam', MASK_TREE],
  ['MetadataProjectionParam', MASK_TREE],
  ['PagingProjectionParam', MASK_TREE],
  ['Keys', `${SERVER}.PathKeys`],
  ['PathKeysParam', `${SERVER}.PathKeys`],
  ['HeaderParam', 'java.lang.String'],
  ['ResourceContextParam', `${SERVER}.ResourceContext`],
  ['ValidatorParam', `${COMMON}.validation.RestLiDataValidator`],
  ['RestLiAttachmentsParam', `${COMMON}.attachments.RestLiAttachmentReader`],
  ['UnstructuredDataWriterParam', `${SERVER}.UnstructuredDataWriter`],
  ['UnstructuredDataReactiveReaderParam', `${SERVER}.UnstructuredDataReactiveReader`],
]);

const EXCLUSIVE = `QueryParam ActionParam AssocKeyParam PagingContextParam CallbackParam ParSeqContextParam
  UnstructuredDataWriterParam UnstructuredDataReactiveReaderParam RestLiAttachmentsParam`.split(/\s+/);

/** What each method takes first, whatever the annotations say. */
const BY_POSITION: Partial<Record<OperationName, readonly string[]>> = {
  get: ['key'],
  create: ['value'],
  update: ['key', 'value'],
  partial_update: ['key', `${COMMON}.PatchRequest`],
  delete: ['key'],
  batch_get: ['java.util.Set'],
  batch_create: [`${SERVER}.BatchCreateRequest`],
  batch_update: [`${SERVER}.BatchUpdateRequest`],
  batch_partial_update: [`${SERVER}.BatchPatchRequest`],
  batch_delete: [`${SERVER}.BatchDeleteRequest`],
};

function positionalParameters(operation: OperationName, { kind, isUnstructured }: ResourceShape): string[] {
  const isAbsent = (slot: string) => (slot === 'key' && kind === 'simple') || (slot === 'value' && isUnstructured);
  return (BY_POSITION[operation] ?? []).filter((slot) => !isAbsent(slot));
}

function positionalArgument(slot: string, declared: Declared, { resource, method }: ResourceMethod): Argument {
  const { key, value, extraction } = resource;
  const library = frameworkClass(slot) ?? platformClass(slot);
  const own = slot === 'key' ? key : value;
  const given: JavaType | undefined = library ? { kind: 'class', class: library, args: [] } : own?.javaType;
  if (given && !mayAccept(declared, given))
    fail(
      declared.at,
      `Rest.li passes a ${shortName(given)} in this place of ${method.name}, but the parameter is a ${shortName(declared.type)}. Declare it as ${shortName(given)}.`,
    );
  if (slot === 'key' && key?.typeref)
    checkTyperef({ ...declared, type: key.javaType }, key.typeref, 'The key', extraction.schemas);
  return { role: 'other', name: slot === 'key' ? (key?.name ?? '') : '', at: declared.at };
}

function checkOptional({ type, annotations, variable }: Declared, hasDefault: boolean): void {
  const optional = restli(annotations, 'Optional');
  if (optional && !hasDefault && type.kind === 'primitive')
    fail(
      optional.at,
      `${variable.name} is optional, but a primitive ${type.name} cannot be null. Give @Optional a default, or use the boxed type.`,
    );
}

/** The name and type that `@QueryParam`, `@ActionParam` or `@AssocKeyParam` gives a parameter. */
function namedValue(annotation: Annotation, declared: Declared, { extraction }: ResourceShape) {
  const name = element(annotation, 'value', asString);
  const typeref = typerefElement(annotation, 'typeref');
  const role = `The parameter ${name}`;
  const optional = restli(declared.annotations, 'Optional');
  const type = declaredType(declared, typeref, role);
  const fallback = givenString(optional, 'value');
  // Rest.li does not check the items of a Java array against their typeref.
  if (typeref && declared.type.kind !== 'array') checkTyperef(declared, typeref, role, extraction.schemas);
  checkOptional(declared, fallback !== undefined);
  return { name, role, type, typeref, fallback, isOptional: optional !== undefined };
}

function listedArgument(annotation: Annotation, declared: Declared, resource: ResourceShape, doc: Javadoc): Argument {
  const { name, role, type, typeref, fallback, isOptional } = namedValue(annotation, declared, resource);
  const isQuery = lastWord(annotation.class.name) === 'QueryParam';
  if (isQuery && /\W/.test(name))
    fail(annotation.at, `${quoted(name)} cannot name a query parameter. Use only ASCII letters, digits and _.`);
  if (!typeref) checkPlainType(declared, role, isQuery ? 'query' : 'actionParameter');
  const parameter: Parameter = {
    at: annotation.at,
    annotations: exportAnnotations(declared.annotations, resource.extraction).annotations,
    name,
    type: typeUse(type),
    optional: (isOptional && fallback === undefined) || undefined,
    default: fallback,
    doc: parameterDoc(doc, declared.variable.name),
  };
  return { role: 'listed', name, at: annotation.at, parameter, javaType: declared.type };
}

function checkKeyName(name: string, names: readonly string[], { at }: Annotation, owner: string): void {
  if (!names.includes(name))
    fail(at, `${quoted(name)} is not a key of ${owner}.${didYouMean(name, names)} Name one of its keys.`);
}

const pagingDefaultsOf = (annotation: Annotation | undefined): PagingDefaults => ({
  start: optionalElement(annotation, 'defaultStart', asInt) ?? DEFAULT_PAGE.start,
  count: optionalElement(annotation, 'defaultCount', asInt) ?? DEFAULT_PAGE.count,
});

function injectedArgument(declared: Declared, of: ResourceMethod): Argument {
  const { resource, method } = of;
  const { annotations, type, at, variable } = declared;
  const pathKey = restli(annotations, 'PathKeyParam');
  if (pathKey) {
    const name = element(pathKey, 'value', asString);
    checkKeyName(name, [...resource.pathKeys.keys()], pathKey, 'this resource or of its parents');
    checkOptional(declared, false);
    warnOfKeyType(declared, { name, at: pathKey.at }, of);
    return { role: 'other', name, at };
  }
  const [annotation, wanted] = [...INJECTED].find(([name]) => restli(annotations, name)) ?? [];
  if (!annotation || !wanted)
    fail(
      at,
      `Nothing says where the parameter ${variable.name} of ${method.name} comes from. Annotate it with @QueryParam, @ActionParam, @PagingContextParam or the like.`,
    );
  if (type.kind !== 'class' || !mayBeNamed(type.class, wanted))
    fail(at, `@${annotation} cannot fill a ${shortName(type)}. Declare ${variable.name} as ${wanted}.`);
  if (annotation.startsWith('ParSeq') && !returnsPromise(method))
    fail(at, `@${annotation} needs a method that returns a Promise. Return one, or remove the parameter.`);
  if (wanted !== PAGING_CONTEXT) return { role: 'other', name: annotation === 'ValidatorParam' ? 'validator' : '', at };
  const defaults = pagingDefaultsOf(restli(annotations, annotation));
  return { role: annotation === 'Context' ? 'oldPaging' : 'paging', name: '', at, defaults };
}

function checkAnnotationsFit({ annotations, at, variable }: Declared, operation: OperationName): void {
  const refuse = (name: string, isAllowed: boolean, message: string) => {
    const annotation = restli(annotations, name);
    if (annotation && !isAllowed) fail(annotation.at, message);
  };
  refuse('QueryParam', operation !== 'action', 'An action cannot take a @QueryParam. Use @ActionParam.');
  refuse('ActionParam', operation === 'action', 'Only an action can take an @ActionParam. Use @QueryParam.');
  const hasBody = /action|create|update/.test(operation);
  refuse(
    'RestLiAttachmentsParam',
    hasBody,
    `A ${operation} request has no body to carry attachments. Remove the parameter.`,
  );
  refuse(
    'UnstructuredDataWriterParam',
    operation === 'get',
    'Only get can write unstructured data. Remove the parameter.',
  );
  const [first, second] = EXCLUSIVE.filter((name) => restli(annotations, name));
  if (second) fail(at, `${variable.name} has both @${first} and @${second}. Keep one.`);
}

function annotatedArgument(declared: Declared, of: ResourceMethod, doc: Javadoc): Argument {
  const { annotations, at } = declared;
  const { resource } = of;
  const listed = restli(annotations, 'QueryParam') ?? restli(annotations, 'ActionParam');
  if (listed) return listedArgument(listed, declared, resource, doc);
  const assocKey = restli(annotations, 'AssocKey') ?? restli(annotations, 'AssocKeyParam');
  if (!assocKey) return injectedArgument(declared, of);
  const keys = resource.assocKeys ?? (resource.key ? [resource.key] : []);
  checkKeyName(
    element(assocKey, 'value', asString),
    keys.map(({ name }) => name),
    assocKey,
    'this resource',
  );
  const { name, type, isOptional } = namedValue(assocKey, declared, resource);
  warnOfKeyType(declared, { name, at: assocKey.at }, of);
  return { role: 'assocKey', name, at, type, isOptional };
}

export function argumentsOf(of: ResourceMethod, operation: OperationName, doc: Javadoc): Argument[] {
  const scope = methodScope(of.method);
  const slots = positionalParameters(operation, of.resource);
  const problems: Problem[] = [];
  const read = (variable: Variable, slot: string | undefined): Argument => {
    const type = erasure(resolveDeclaredType(variable.type, scope));
    const annotations = annotationsOf(variable, scope);
    const declared: Declared = { type, at: variable.at, unit: scope.unit, variable, annotations };
    checkAnnotationsFit(declared, operation);
    const ignored = slot && restli(annotations, 'QueryParam');
    if (ignored)
      of.resource.extraction.warn(
        `This @QueryParam is left out of the IDL: ${operation} fills this parameter by its position. Put the query parameter after it.`,
        ignored.at,
      );
    return slot ? positionalArgument(slot, declared, of) : annotatedArgument(declared, of, doc);
  };
  const all = of.method.parameters.flatMap((variable, i) => collecting(problems, () => read(variable, slots[i])) ?? []);
  failIfAny(problems);
  const repeat = firstRepeat(
    all.filter(({ name }) => name !== ''),
    ({ name }) => name,
  );
  if (repeat) fail(repeat.at, `${of.method.name} has two parameters named ${repeat.name}. Rename one.`);
  return all;
}
