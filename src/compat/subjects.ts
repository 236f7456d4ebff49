// What rules look at: pairs of one thing in its previous and current version.
import type { DataMap } from '../base/data.js';
import type { Position } from '../base/source.js';
import type { D2Cluster, D2Service } from '../idl/d2-config.js';
import type { Annotated, Operation, Parameter, Resource, ServiceError } from '../idl/model.js';
import type { EnumSchema, Field, NamedSchema, Schemas, Type, UnionType } from '../schema/model.js';
import type { Evidence } from './evidence.js';

export interface Sides<T> {
  readonly previous: T;
  readonly current: T;
}

export type Side = keyof Sides<unknown>;

export const otherSide = (side: Side): Side => (side === 'previous' ? 'current' : 'previous');

/** A resource with all that is needed to call it. */
export interface Endpoint {
  readonly resource: Resource;
  /** Outermost first. */
  readonly parents: readonly Resource[];
  readonly schemas: Schemas;
  readonly format: 'restspec' | 'snapshot';
}

export const childEndpoints = (parent: Endpoint): Endpoint[] =>
  (parent.resource.entity?.subresources ?? []).map((resource) => ({
    ...parent,
    resource,
    parents: [...parent.parents, parent.resource],
  }));

export const withDescendants = (endpoint: Endpoint): Endpoint[] => [
  endpoint,
  ...childEndpoints(endpoint).flatMap(withDescendants),
];

export interface Place {
  readonly resource: string;
  readonly path: string;
  /** The current declaration. */
  readonly at: Position;
  /** The named type that the place lies in. */
  readonly schema?: string;
  /**
   * What Rest.li's checker makes of the place. It does not look at a `hidden` one at all, and it reaches an
   * `inline` one only through an unnamed type, where it takes a new enum symbol for harmless.
   */
  readonly sight: 'plain' | 'inline' | 'hidden';
  /** Whether the previous version marks the place, or something around it, as deprecated. */
  readonly isDeprecated?: boolean;
}

export type Pair<T> = Sides<T> & Place;

export type ResourcePair = Pair<Resource> & { readonly endpoints: Sides<Endpoint> };

export type OperationPair = Pair<Operation> & { readonly endpoints: Sides<Endpoint> };

/** Where a type is used. */
export type TypeRole = 'entity' | 'key' | 'parameter' | 'return' | 'metadata' | 'error-detail' | 'field' | 'typeref';

export interface TypePlace extends Place {
  /** How a sentence names the place, such as "the field title". */
  readonly label: string;
  readonly schemas: Sides<Schemas>;
  /** Where to look for a value that tells the two versions apart. */
  readonly evidence: readonly Evidence[];
  /** Whether the place is a field of an extension schema. */
  readonly inExtension?: boolean;
}

/** What a set of properties is written on. `type` is any type but an enum, or a member of a union. */
export type PropertyHolder = 'type' | 'enum' | 'field' | 'symbol';

export interface Subjects {
  /** A resource, or a named type in a folder of schemas, that only one side has. */
  loneResource: Place & { readonly side: Side; readonly endpoint: Endpoint };
  loneSchema: Place & { readonly side: Side; readonly definition: NamedSchema };
  resource: ResourcePair;
  operation: OperationPair;
  parameter: Pair<Parameter> & { readonly operation: OperationPair };
  serviceError: Pair<ServiceError> & { readonly schemas: Sides<Schemas> };
  /** Anything in the IDL that has a doc and annotations. */
  annotated: Pair<Annotated> & { readonly label: string; readonly explained?: readonly string[] };
  /** Only pairs that differ in more than the insides of same-named types. */
  changedType: Sides<Type> & TypePlace & { readonly role: TypeRole };
  /** A name that the previous side defines and the current side only uses. */
  undefinedType: Place & { readonly name: string };
  named: Sides<NamedSchema> & TypePlace;
  enum: Sides<EnumSchema> & TypePlace;
  union: Sides<UnionType> & TypePlace;
  /** A field that only one side has. */
  loneField: TypePlace & { readonly side: Side; readonly field: Field };
  /** `inKey` says whether its record is a complex key, or a part of one. */
  field: Sides<Field> & TypePlace & { readonly inKey: boolean };
  /** Only pairs that differ. */
  properties: Sides<DataMap> & TypePlace & { readonly holder: PropertyHolder; readonly guarded: readonly string[] };
  loneD2Service: Place & { readonly side: Side; readonly service: D2Service };
  d2Service: Pair<D2Service>;
  /** The clusters that one or more services are in. */
  d2Cluster: Pair<D2Cluster> & { readonly label: string };
}

/** Hands a subject to the rules. */
export type Examine = <Kind extends keyof Subjects>(kind: Kind, subject: Subjects[Kind]) => void;
