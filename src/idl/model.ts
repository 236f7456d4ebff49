// A list or flag that is `undefined` was absent from the file, which Rest.li tells apart from empty or false.
import type { DataMap } from '../base/data.js';
import type { Position } from '../base/source.js';
import type { Type } from '../schema/model.js';

/** In the order that Rest.li writes them. */
export const METHOD_NAMES = [
  'create',
  'get',
  'update',
  'partial_update',
  'delete',
  'batch_create',
  'batch_get',
  'batch_update',
  'batch_partial_update',
  'batch_delete',
  'get_all',
] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

export const RESOURCE_KINDS = ['collection', 'association', 'simple', 'actionsSet'] as const;
export type ResourceKind = (typeof RESOURCE_KINDS)[number];

/** A type as the IDL gives it: a name, or JSON inside a string. */
export interface TypeUse {
  readonly text: string;
  readonly type: Type;
}

/** `at` is the Java annotation or declaration for an extracted model, and the JSON object otherwise. */
export interface Annotated {
  readonly at: Position;
  readonly doc?: string;
  readonly annotations?: DataMap;
}

export interface Resource extends Annotated {
  readonly kind: ResourceKind;
  readonly name: string;
  readonly namespace?: string;
  readonly d2ServiceName?: string;
  readonly path: string;
  /** The entity's type. Action sets and unstructured-data resources have none. */
  readonly schema?: TypeUse;
  readonly entityType?: 'STRUCTURED_DATA' | 'UNSTRUCTURED_DATA';
  readonly resourceClass?: string;
  readonly serviceErrors?: readonly ServiceError[];
  /** A collection's key, or just the name of an association's. */
  readonly identifier?: Identifier;
  readonly assocKeys?: readonly Key[];
  readonly alternativeKeys?: readonly AlternativeKey[];
  readonly supports?: readonly string[];
  /** One for each name in `supports`, whether the file describes it or not. */
  readonly methods: readonly Method[];
  /** Whether the file has a `methods` list. */
  readonly methodsListed: boolean;
  readonly finders?: readonly Finder[];
  readonly batchFinders?: readonly BatchFinder[];
  readonly actions?: readonly Action[];
  readonly entity?: Entity;
  /** For an extracted model, where the annotations that it has are written, by their name in the IDL. */
  readonly annotationsAt?: ReadonlyMap<string, Position>;
}

export interface Identifier {
  readonly at: Position;
  readonly name: string;
  readonly type?: TypeUse;
  readonly params?: TypeUse;
}

export interface Key {
  readonly at: Position;
  readonly name: string;
  readonly type: TypeUse;
}

export interface AlternativeKey extends Key {
  readonly doc?: string;
  readonly keyCoercer: string;
}

export interface Entity {
  readonly at: Position;
  readonly path: string;
  readonly actions?: readonly Action[];
  readonly subresources?: readonly Resource[];
}

export interface ServiceError {
  readonly at: Position;
  readonly status: number;
  readonly code: string;
  readonly message?: string;
  readonly errorDetailType?: TypeUse;
  readonly parameters?: readonly string[];
}

export interface Parameter extends Annotated {
  readonly name: string;
  readonly type: TypeUse;
  /** Set if the file has the old spelling, `"type" : "array", "items" : ...`. `type.type` is the whole type even so. */
  readonly items?: string;
  readonly optional?: boolean;
  readonly default?: string;
}

export interface MaxBatchSize {
  readonly at: Position;
  readonly value: number;
  readonly validate?: boolean;
}

export interface PagingDefaults {
  readonly start: number;
  readonly count: number;
}

export type Operation = Method | Finder | BatchFinder | Action;

/** Every kind of operation has all these keys, so that a rule reads them alike; most are absent for most kinds. */
export interface OperationBase extends Annotated {
  /** A method's is one of `METHOD_NAMES`. The default finder's is empty. */
  readonly name: string;
  readonly javaMethodName?: string;
  readonly serviceErrors?: readonly ServiceError[];
  readonly success?: readonly number[];
  /** Where the success codes are declared, if not at `at`. */
  readonly successAt?: Position;
  readonly parameters?: readonly Parameter[];
  readonly metadata?: TypeUse;
  readonly pagingSupported?: boolean;
  /** The page that a request without `start` or `count` gets. Only sources tell, and it is never published. */
  readonly pagingDefaults?: PagingDefaults;
  readonly maxBatchSize?: MaxBatchSize;
}

export interface Method extends OperationBase {
  readonly kind: 'method';
  /** Named in `supports` but not described in `methods`. */
  readonly implied?: boolean;
}

export interface FinderBase extends OperationBase {
  readonly assocKeys?: readonly string[];
  /** Those of `assocKeys` that a request may leave out. Only sources tell, so a model read from a file has no list. */
  readonly optionalAssocKeys?: readonly string[];
  /** Whether the file has the old spelling, a single `assocKey`. */
  readonly singleAssocKey?: boolean;
  /** Whether the file leaves the name out, as old ones do for the default finder. */
  readonly unnamed?: boolean;
  readonly linkedBatchFinderName?: string;
}

export interface Finder extends FinderBase {
  readonly kind: 'finder';
}

export interface BatchFinder extends FinderBase {
  readonly kind: 'batchFinder';
  readonly batchParam: string;
}

export interface Action extends OperationBase {
  readonly kind: 'action';
  /** Whether it is in the resource's `entity.actions`. */
  readonly onEntity: boolean;
  readonly readOnly?: boolean;
  readonly returns?: TypeUse;
  readonly throws?: readonly string[];
}

export const isOptional = (parameter: Parameter): boolean => parameter.optional ?? parameter.default !== undefined;

export const operationsOf = (resource: Resource): Operation[] => [
  ...resource.methods,
  ...(resource.finders ?? []),
  ...(resource.batchFinders ?? []),
  ...(resource.actions ?? []),
  ...(resource.entity?.actions ?? []),
];

/** A resource and its sub-resources at any depth. */
export const withSubresources = (resource: Resource): Resource[] => [
  resource,
  ...(resource.entity?.subresources ?? []).flatMap(withSubresources),
];

/** An operation's own errors and its resource's, by code. As in Rest.li, the resource's definition wins. */
export function errorsOf(resource: Resource, operation: Operation): Map<string, ServiceError> {
  const errors = new Map<string, ServiceError>();
  for (const error of [...(resource.serviceErrors ?? []), ...(operation.serviceErrors ?? [])]) {
    const first = errors.get(error.code);
    const parameters = [...(first?.parameters ?? []), ...(error.parameters ?? [])];
    errors.set(error.code, first && parameters.length > 0 ? { ...first, parameters } : (first ?? error));
  }
  return errors;
}

/** The field paths of a resource's `readOnly` or `createOnly` annotation. */
export function annotatedPaths(resource: Resource, annotation: 'readOnly' | 'createOnly'): string[] {
  const members = resource.annotations?.get(annotation);
  const paths = members instanceof Map ? members.get('value') : undefined;
  return Array.isArray(paths) ? paths.filter((path) => typeof path === 'string') : [];
}

export const returnsEntity = (operation: Operation): boolean => operation.annotations?.has('returnEntity') ?? false;

export const isKeyed = ({ kind }: Resource): boolean => kind === 'collection' || kind === 'association';
