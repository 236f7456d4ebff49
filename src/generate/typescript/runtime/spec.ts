// What the generated modules tell the runtime about each resource.
import type { Type } from './schema.js';

export type OperationKind =
  | 'create'
  | 'get'
  | 'update'
  | 'partial_update'
  | 'delete'
  | 'batch_create'
  | 'batch_get'
  | 'batch_update'
  | 'batch_partial_update'
  | 'batch_delete'
  | 'get_all'
  | 'finder'
  | 'batch_finder'
  | 'action';

export type KeySpec =
  | { readonly simple: Type }
  | { readonly complex: string; readonly params: Type }
  | { readonly parts: readonly (readonly [name: string, type: Type])[] };

export type ParameterSpec = readonly [name: string, type: Type, presence?: 'required'];

export interface OperationSpec {
  readonly kind: OperationKind;
  /** Of a finder or an action. */
  readonly name?: string;
  /** The properties that lead to it in the client. */
  readonly at: readonly string[];
  readonly onEntity?: boolean;
  /** The parts of an association's key that a finder takes. */
  readonly keyParts?: readonly string[];
  /** A projection has the type `$mask`. */
  readonly parameters?: readonly ParameterSpec[];
  readonly batchParameter?: string;
  /** Only if the server enforces it. */
  readonly maxBatchSize?: number;
  readonly metadata?: Type;
  readonly returns?: Type;
  readonly returnsEntity?: boolean;
  readonly errors?: readonly (readonly [code: string, details?: Type])[];
}

export interface ResourceSpec {
  readonly name: string;
  /** What it adds to its parent's URL, already escaped. */
  readonly path: string;
  readonly key?: KeySpec;
  readonly alternativeKeys?: readonly (readonly [name: string, type: Type])[];
  /** Absent for unstructured data. */
  readonly entity?: Type;
  readonly operations: readonly OperationSpec[];
  readonly subresources?: readonly (readonly [property: string, resource: ResourceSpec])[];
}

/** Whether an operation of a keyed resource neither takes nor gives a key of that resource. */
export const isKeyless = ({
  kind,
  onEntity,
  keyParts,
}: Pick<OperationSpec, 'kind' | 'onEntity' | 'keyParts'>): boolean =>
  ['get_all', 'finder', 'batch_finder', 'action'].includes(kind) && !onEntity && !keyParts?.length;
