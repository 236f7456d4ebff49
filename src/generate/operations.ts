// What the TypeScript and OpenAPI generators both need to know about resources and their operations.
import {
  isKeyed,
  isOptional,
  METHOD_NAMES,
  type MethodName,
  type Operation,
  operationsOf,
  type Parameter,
  type Resource,
  returnsEntity,
} from '../idl/model.js';

export { isKeyless } from './typescript/runtime/spec.js';

export type OperationKind = MethodName | 'finder' | 'batch_finder' | 'action';

export const fullNameOf = ({ namespace, name }: Resource): string => (namespace ? `${namespace}.${name}` : name);

export const isUnstructured = ({ entityType }: Resource): boolean => entityType === 'UNSTRUCTURED_DATA';

export const subresourcesOf = ({ entity }: Resource): readonly Resource[] => entity?.subresources ?? [];

/** Undefined for a method that Rest.li does not have. */
export function kindOf(operation: Operation): OperationKind | undefined {
  if (operation.kind === 'method') return METHOD_NAMES.find((name) => name === operation.name);
  return operation.kind === 'batchFinder' ? 'batch_finder' : operation.kind;
}

/** An operation with what the protocol adds to it. */
export interface Callable {
  readonly resource: Resource;
  readonly operation: Operation;
  readonly kind: OperationKind;
  /** The parts of an association's key that a finder takes in its path. */
  readonly keyParts: readonly string[];
  /** Whether the path ends in an entity's whole key. */
  readonly onEntity: boolean;
  readonly parameters: readonly (Parameter & { readonly required: boolean })[];
  /** The protocol's own query parameters that apply, less any that the operation declares itself. */
  readonly standard: readonly StandardParameter[];
}

export type StandardParameter = 'start' | 'count' | 'fields' | 'metadataFields' | '$returnEntity';

const ON_ENTITY: readonly OperationKind[] = ['get', 'update', 'partial_update', 'delete'];
const PAGED: readonly OperationKind[] = ['get_all', 'finder', 'batch_finder'];

function standardParameters(resource: Resource, operation: Operation, kind: OperationKind): StandardParameter[] {
  if (kind === 'action' || isUnstructured(resource)) return [];
  const isPaged = PAGED.includes(kind);
  const names: StandardParameter[] = [];
  // Older IDL has no `pagingSupported`, even where the method takes a paging context.
  if (isPaged && (operation.pagingSupported ?? operation.javaMethodName === undefined)) names.push('start', 'count');
  if (isPaged || kind === 'get' || kind === 'batch_get' || returnsEntity(operation)) names.push('fields');
  if (operation.metadata) names.push('metadataFields');
  if (returnsEntity(operation)) names.push('$returnEntity');
  return names.filter((name) => !operation.parameters?.some((parameter) => parameter.name === name));
}

export const callablesOf = (resource: Resource): Callable[] =>
  operationsOf(resource).flatMap((operation) => {
    const kind = kindOf(operation);
    if (!kind) return [];
    return {
      resource,
      operation,
      kind,
      keyParts: ('assocKeys' in operation && operation.assocKeys) || [],
      onEntity: isKeyed(resource) && (operation.kind === 'action' ? operation.onEntity : ON_ENTITY.includes(kind)),
      parameters: (operation.parameters ?? []).map((parameter) => ({ ...parameter, required: !isOptional(parameter) })),
      standard: standardParameters(resource, operation, kind),
    };
  });

/** Going through UTF-8 replaces a lone surrogate, which `encodeURIComponent` throws on. */
export const escapedForUrl = (text: string): string => encodeURIComponent(Buffer.from(text).toString());

/** What a resource adds to its parent's URL, escaped, with the leading slash. */
export function pathStep(resource: Resource, isRoot: boolean): string {
  const segments = isRoot ? resource.path.split('/').filter(Boolean) : [resource.name];
  return segments.map((segment) => `/${escapedForUrl(segment)}`).join('');
}
