import type { Resource } from '../idl/model.js';
import type { NamedSchema, Schemas } from '../schema/model.js';

/** What every generator starts from. Its schemas are verified, though a type that only the IDL names may be missing. */
export interface Api {
  /** The root resources, sorted. */
  readonly resources: readonly Resource[];
  /** The types that were asked for: by name, by their file, or through a resource. Sorted. */
  readonly requested: readonly NamedSchema[];
  /** Those and all that they lead to. Sorted. */
  readonly types: readonly NamedSchema[];
  readonly schemas: Schemas;
}

/** Text by path, relative to the output folder. */
export type Files = Map<string, string>;
