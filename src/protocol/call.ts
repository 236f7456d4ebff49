// What goes into the router, and what comes out.
import type { Data, DataMap } from '../base/data.js';
import type { MethodName, Operation, Resource } from '../idl/model.js';
import type { Schemas } from '../schema/model.js';
import type { Mask } from './mask.js';
import type { Refusal } from './refusal.js';

export type Protocol = 1 | 2;

export interface HttpRequest {
  readonly method: string;
  /** The path and the query, as they are sent. A scheme and a host are ignored. */
  readonly url: string;
  /** Their names may be in any case. */
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string;
}

/** A root resource with the schemas that it sees. */
export interface Root {
  readonly resource: Resource;
  readonly schemas: Schemas;
}

/** A resource at any depth. A router makes one of these for each, so they can be keys of a map. */
export interface Site extends Root {
  /** As in a waiver: `albums/cover`. */
  readonly path: string;
  /** Outermost first. */
  readonly parents: readonly Resource[];
  readonly targets: readonly Target[];
  /** Two actions may share a name, where one is on the entity. */
  readonly targetsByName: ReadonlyMap<TargetKind, ReadonlyMap<string, readonly Target[]>>;
  readonly children: ReadonlyMap<string, Site>;
}

/** What `X-RestLi-Method` calls an operation. */
export type TargetKind = MethodName | 'finder' | 'batch_finder' | 'action';

/** An operation in its place. A router makes one of these for each, too. */
export interface Target {
  /** As in a waiver: `albums/cover.get`. */
  readonly path: string;
  readonly kind: TargetKind;
  readonly site: Site;
  readonly operation: Operation;
}

/** What a request's method, URL and headers say. Keys have their types; `query` has only text. */
export interface Address {
  readonly target: Target;
  readonly protocol: Protocol;
  /** Every query parameter, declared or not, the tunnelled ones included. */
  readonly query: DataMap;
  /** One for each parent that has a key, outermost first. */
  readonly parentKeys: readonly Data[];
  /** The key in the path. An association's is a map, which may lack parts. A complex key holds its `$params`. */
  readonly key?: Data;
  /** The name of the alternative key that all the keys are in. */
  readonly alternativeKey?: string;
  /** The distinct keys of `ids` that the method gets. */
  readonly ids?: readonly Data[];
  /** The ids that the server skips, and answers with a 400 each. */
  readonly skippedIds: readonly Data[];
  readonly projections: { readonly fields?: Mask; readonly metadataFields?: Mask; readonly pagingFields?: Mask };
}

/** Something that has a say on a real server, and that the IDL does not let us run. */
export interface Unchecked {
  /** `array-parameter`: an ill-typed item or a lone one, which a Java `T[]` refuses and a `TArray` takes. */
  readonly kind: 'validator' | 'unknown-type' | 'coercer' | 'array-parameter';
  readonly name: string;
}

/** A request for which the server calls the resource's method. */
export interface Call extends Address {
  /**
   * The declared parameters that were sent, as the method gets them, with no defaults filled in. The server lets much
   * through: any text is a boolean, an unknown symbol is `$UNKNOWN`, and a record may hold anything.
   */
  readonly parameters: DataMap;
  /** What was sent, where the operation supports paging. */
  readonly paging: { readonly start?: number; readonly count?: number };
  /** The entities, or the `{ patch }` envelopes, in the body. Those of a batch with `ids` are in their order. */
  readonly entities: readonly DataMap[];
  /** What a batch limit would count. */
  readonly batchSize?: number;
  readonly unchecked: readonly Unchecked[];
}

export type Outcome<T> = (T & { readonly refusal?: undefined }) | { readonly refusal: Refusal };

export interface Router {
  /** Every resource, each parent before its children. */
  readonly sites: readonly Site[];
  /** All that the server does before it calls a method. */
  route(request: HttpRequest): Outcome<Call>;
  /** The same for a request whose body is not known: only what the URL and the headers can fail is checked. */
  routeWithoutBody(request: HttpRequest): Outcome<Call>;
  /** Only as far as the choice of the operation. No parameter is checked. */
  address(request: HttpRequest): Outcome<Address>;
  /**
   * The deepest resource along a path, by names alone. `keys` are the path's keys as sent, and `isWhole` is false if
   * segments are left over.
   */
  siteAt(path: string): { site: Site; keys: string[]; hasOwnKey: boolean; isWhole: boolean } | undefined;
}
