import type { Data, DataMap } from '../base/data.js';
import type { Position } from '../base/source.js';

export const PRIMITIVES = ['boolean', 'int', 'long', 'float', 'double', 'string', 'bytes', 'null'] as const;
export type PrimitiveName = (typeof PRIMITIVES)[number];

/** Shared, since most nodes have none and a map is costly to make. Nothing adds to it. */
export const NO_PROPERTIES: DataMap = new Map();

/**
 * A type where it is used. A named type is always a reference, even where it is declared inline,
 * so the model has no cycles. `Schemas.find` gives the definition.
 */
export type Type = Primitive | Reference | ArrayType | MapType | UnionType;

export interface Primitive {
  readonly kind: 'primitive';
  readonly at: Position;
  readonly name: PrimitiveName;
  /** Whether PDSC spells it as an object, which shows in the layout of a schema snapshot. */
  readonly inline?: boolean;
}

export interface Reference {
  readonly kind: 'reference';
  readonly at: Position;
  /** The full name. */
  readonly name: string;
  /** Whether the type is declared at this place. */
  readonly inline?: boolean;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly at: Position;
  readonly items: Type;
  readonly properties: DataMap;
}

export interface MapType {
  readonly kind: 'map';
  readonly at: Position;
  readonly values: Type;
  readonly properties: DataMap;
}

export interface UnionType {
  readonly kind: 'union';
  readonly at: Position;
  readonly members: readonly UnionMember[];
  /** Only PDL can give a union properties, and snapshots drop them. */
  readonly properties: DataMap;
}

export interface Documented {
  readonly at: Position;
  readonly doc?: string;
  /** `deprecated`, `validate`, `java` and any others. */
  readonly properties: DataMap;
}

export interface UnionMember extends Documented {
  readonly alias?: string;
  readonly type: Type;
}

export interface Field extends Documented {
  readonly name: string;
  readonly type: Type;
  readonly optional: boolean;
  /** As written, with its keys in the order that a snapshot has. `typedDefault` gives it the field's type. */
  readonly default?: Data;
  readonly order?: 'descending' | 'ignore';
  readonly aliases: readonly string[];
  /** The full name of the record that declares the field. */
  readonly owner: string;
}

export type NamedSchema = RecordSchema | EnumSchema | FixedSchema | TyperefSchema;

export interface Named extends Documented {
  /** The full name. */
  readonly name: string;
  /** Where generated classes go, if not in the namespace. */
  readonly package?: string;
  /** A snapshot cannot tell a type with no package from one that shares the package of the type around it. */
  readonly packageUnsure?: boolean;
  /** Full names. */
  readonly aliases: readonly string[];
}

export interface RecordSchema extends Named {
  readonly kind: 'record';
  readonly includes: readonly Reference[];
  readonly includesLast: boolean;
  /** Its own fields only: `allFields` adds the included ones. */
  readonly fields: readonly Field[];
}

export interface EnumSymbol {
  readonly at: Position;
  readonly name: string;
  readonly doc?: string;
}

/** What PDL writes on a symbol is in the enum's `deprecatedSymbols` and `symbolProperties`. */
export interface EnumSchema extends Named {
  readonly kind: 'enum';
  readonly symbols: readonly EnumSymbol[];
}

export interface FixedSchema extends Named {
  readonly kind: 'fixed';
  readonly size: number;
}

export interface TyperefSchema extends Named {
  readonly kind: 'typeref';
  readonly ref: Type;
}

/** What one `.pdl` or `.pdsc` file holds. */
export interface SchemaDocument {
  readonly root: Type;
  /** Every named type that it declares, the inline ones included. */
  readonly declared: readonly NamedSchema[];
}

/** Definitions by full name. */
export interface Schemas {
  find(name: string): NamedSchema | undefined;
  /** Every name that is known without reading more files, for suggestions. */
  names(): Iterable<string>;
  /** The same definitions as the objects that other files share, where `find` gives copies with their own positions. */
  readonly shared?: Schemas;
}

/** For a walk that reports no position, which is cheaper without the copies. */
export const sharedView = (schemas: Schemas): Schemas => schemas.shared ?? schemas;

export const isPrimitiveName = (name: string): name is PrimitiveName =>
  (PRIMITIVES as readonly string[]).includes(name);

export const simpleName = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

export const namespaceOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('.')));

export const qualify = (name: string, namespace: string): string =>
  namespace === '' || name.includes('.') ? name : `${namespace}.${name}`;

export const referenceTo = ({ name, at }: NamedSchema): Reference => ({ kind: 'reference', name, at });

/** The type that `name` means inside `namespace`. */
export const typeNamed = (name: string, namespace: string, at: Position): Primitive | Reference =>
  isPrimitiveName(name) ? { kind: 'primitive', name, at } : { kind: 'reference', name: qualify(name, namespace), at };

export const isAliased = ({ members }: UnionType): boolean => members.some(({ alias }) => alias !== undefined);
