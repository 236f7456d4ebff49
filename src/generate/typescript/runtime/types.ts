// The types that the generated clients are written in.
import type { RestliError } from './errors.js';

/** A long as a key or a parameter. Beyond 2^53 it must be a bigint. */
export type Long = bigint | number;

export type NoParams = { readonly [name: string]: never };

/** Unstructured data to send. */
export interface RawData {
  contentType: string;
  /** Anything that `fetch` can send: a string, bytes, a `Blob` or a stream. */
  body: NonNullable<RequestInit['body']>;
}

export interface Paging {
  start: number;
  count: number;
  /** Absent if the server does not know it. */
  total?: number;
  links: { rel: string; href: string; type: string }[];
}

export interface Page<Entity, Metadata = undefined> {
  elements: Entity[];
  paging: Paging | undefined;
  metadata: Metadata | undefined;
}

export interface Status {
  /** The HTTP status. */
  status: number;
}

export interface Created<Key> extends Status {
  /** Undefined if the server did not say. */
  id: Key | undefined;
  location: string | undefined;
}

/** The entity that a write returns, unless it was called with `$returnEntity: false`. */
export interface Returned<Entity, IsWanted extends boolean = true> {
  entity: IsWanted extends true ? Entity : undefined;
}

/** What became of one item of a batch. */
export type Outcome<Success> = ({ ok: true } & Success) | { ok: false; error: RestliError };

export type KeyedOutcome<Key, Success> = { key: Key } & Outcome<Success>;

/** An operation that declares service errors. */
export interface Throws<Declared> {
  /** Whether an error came from this operation with one of its declared codes. Narrows `code` and `details`. */
  isError(error: unknown): error is Declared;
}

type Scalar = string | number | bigint | boolean | null | undefined | Uint8Array;

type Union = { $type: string; value: unknown };

/** Leaves out the fields that a resource's `readOnly` and `createOnly` forbid. */
type Writable<T> = { [Name in keyof T]-?: [T[Name]] extends [undefined] ? never : Name }[keyof T];

type Removable<T> = { [Name in Writable<T>]: undefined extends T[Name] ? Name : never }[Writable<T>];

type Patchable<T> = {
  [Name in Writable<T>]: NonNullable<T[Name]> extends Scalar | Union | readonly unknown[] ? never : Name;
}[Writable<T>];

type MapPatch<Value> =
  | { $set?: { [key: string]: Value }; $delete?: readonly string[] }
  | ([Value] extends [Scalar | Union | readonly unknown[]] ? never : { [key: string]: Patch<Value> });

/** `$set` replaces fields, `$delete` removes optional ones, and a field's own name holds a patch of its value. */
export type Patch<T> = string extends keyof T
  ? MapPatch<T[keyof T]>
  : { $set?: Partial<T>; $delete?: readonly Removable<T>[] } & {
      [Name in Patchable<T>]?: Patch<NonNullable<T[Name]>>;
    };

type MembersOf<T> = { [Member in Extract<T, Union> as Member['$type']]: Member['value'] };

type FieldMask<T> = readonly (keyof T & string)[] | { readonly [Name in keyof T]?: true | Mask<NonNullable<T[Name]>> };

/** The fields to return: a list of names, or an object that can also select inside them. `$*` is every item. */
export type Mask<T> = [T] extends [Scalar]
  ? never
  : [T] extends [readonly (infer Item)[]]
    ? { readonly '$*'?: true | Mask<NonNullable<Item>>; readonly $start?: number; readonly $count?: number }
    : FieldMask<Parts<T>>;

/** What a mask can name inside a value. */
type Parts<T> = [T] extends [readonly (infer Item)[]]
  ? { '$*': Item; $start: number; $count: number }
  : [T] extends [Union]
    ? MembersOf<T>
    : T;

type OnlyKnown<Selection, Known> = Selection extends true | number | undefined | readonly unknown[]
  ? unknown
  : {
      readonly [Name in keyof Selection]: Name extends keyof Known
        ? OnlyKnown<Selection[Name], Parts<NonNullable<Known[Name]>>>
        : never;
    };

/** Makes a misspelt field an error, which inference alone would let through. */
export type Checked<Selection, T> = Selection & OnlyKnown<Selection, T>;

type At<Selection, Key> = Key extends keyof Selection ? Selection[Key] : undefined;

type ProjectedMember<T extends Union, Selection> = T['$type'] extends keyof Selection
  ? { $type: T['$type']; value: Projected<T['value'], Selection[T['$type']]> }
  : undefined;

type ProjectedObject<T, Selection> = T extends Scalar
  ? T
  : T extends readonly (infer Item)[]
    ? Projected<Item, At<Selection, '$*'>>[]
    : T extends Union
      ? ProjectedMember<T, Selection>
      : string extends keyof T
        ? { [key: string]: Projected<T[keyof T], Selection[keyof Selection]> }
        : { [Name in keyof T as Name extends keyof Selection ? Name : never]: Projected<T[Name], At<Selection, Name>> };

/** What is left of a value under a mask. */
export type Projected<T, Selection> = [Selection] extends [true | undefined]
  ? T
  : ProjectedObject<T, Selection extends readonly (infer Name extends string)[] ? Record<Name, true> : Selection>;
