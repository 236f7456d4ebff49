// The standard methods: get, create, batch_get and the rest.
import { fail } from '../../base/errors.js';
import type { Position } from '../../base/source.js';
import { METHOD_NAMES, type Method, type MethodName } from '../../idl/model.js';
import type { Annotation } from '../java/annotations.js';
import { ancestorsOf, missingAncestor } from '../java/hierarchy.js';
import { failMissing } from '../java/missing.js';
import { type DeclaredClass, isClass, type Method as JavaMethod, methodScope } from '../java/model.js';
import { resolveDeclaredType } from '../java/names.js';
import type { ResourceMethod } from './context.js';
import { ANNOTATIONS, COMMON, FULL_INTERFACES, METHOD_ANNOTATIONS, SERVER } from './framework.js';
import { pagingOf, readCommon } from './operation.js';
import { metadataOf } from './results.js';

const BY_JAVA_NAME = new Map(
  METHOD_NAMES.filter((name) => !name.includes('partial')).map((name) => [
    name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
    name,
  ]),
);

const PARTIAL: Partial<Record<MethodName, MethodName>> = {
  update: 'partial_update',
  batch_update: 'batch_partial_update',
};

const SIMPLE_METHODS: readonly MethodName[] = ['get', 'update', 'partial_update', 'delete'];

export const hasFullInterface = (javaClass: DeclaredClass): boolean =>
  ancestorsOf(javaClass).some(({ name }) => FULL_INTERFACES.has(name));

/** The method that a Java method is for its name alone, in a class with a full resource interface. */
export function methodByName(method: JavaMethod): MethodName | undefined {
  const name = BY_JAVA_NAME.get(method.name);
  if (!name) return undefined;
  const types = method.parameters.map(({ type }) => resolveDeclaredType(type, methodScope(method)));
  const takesPatch = types.some(
    (type) => isClass(type, `${COMMON}.PatchRequest`) || isClass(type, `${SERVER}.BatchPatchRequest`),
  );
  return takesPatch ? PARTIAL[name] : name;
}

export const methodAnnotations = (annotations: readonly Annotation[]): { name: MethodName; at: Position }[] =>
  annotations.flatMap(({ class: type, at }) => {
    const name = type.name.startsWith(ANNOTATIONS) && METHOD_ANNOTATIONS.get(type.name.slice(ANNOTATIONS.length + 1));
    return name ? [{ name, at }] : [];
  });

function implicitName({ method, resource }: ResourceMethod): MethodName | undefined {
  const name = methodByName(method);
  if (!name || hasFullInterface(resource.class)) return name;
  const missing = missingAncestor(resource.class);
  return missing && failMissing(missing, `decides whether ${method.name} is a resource method`);
}

export function readMethod(of: ResourceMethod): Method | undefined {
  const [annotated, second] = methodAnnotations(of.annotations);
  if (second) fail(second.at, `${of.method.name} has two @RestMethod annotations. Keep one.`);
  const name = annotated?.name ?? implicitName(of);
  const at = annotated?.at ?? of.method.at;
  if (!name) return undefined;
  if (of.resource.kind === 'simple' && !SIMPLE_METHODS.includes(name))
    fail(at, `A simple resource cannot have ${name}. Remove or rename the method, or make the resource a collection.`);
  const { base, args } = readCommon(of, name, at);
  if (name !== 'get_all') return { ...base, kind: 'method', name };
  return { ...base, kind: 'method', name, metadata: annotated && metadataOf(of, 1), pagingSupported: pagingOf(args) };
}
