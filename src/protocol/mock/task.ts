// What the mock does for one entity, one criterion or one action, and what comes of it. A batch is many tasks.
import type { Data, DataMap } from '../../base/data.js';
import type { Call, TargetKind } from '../call.js';
import type { HeaderMap } from '../headers.js';

/** Unstructured data. */
export interface Content {
  readonly contentType: string;
  readonly bytes: Uint8Array;
}

export const UNKNOWN_CONTENT_TYPE = 'application/octet-stream';

/** A call, with what the router leaves out of it. */
export interface Exchange {
  readonly call: Call;
  /** Still escaped. The query has the tunnelled part too. */
  readonly path: string;
  readonly query: string;
  readonly headers: HeaderMap;
  /** The body of a create or an update of unstructured data. */
  readonly upload?: Content;
}

export interface Task extends Exchange {
  readonly key?: Data;
  /** The entity, or the `{ patch }` envelope. */
  readonly sent?: DataMap;
  readonly criterion?: Data;
}

export interface Page {
  readonly elements: readonly Data[];
  readonly total?: number;
  readonly metadata?: Data;
}

export interface Result {
  /** Absent for the usual or the declared one. */
  readonly status?: number;
  /** Whether an update found nothing to replace. */
  readonly isNew?: boolean;
  /** Of a created entity. */
  readonly key?: Data;
  /** An entity, or what an action returns. */
  readonly value?: Data;
  readonly content?: Content;
  readonly page?: Page;
}

export type Perform = (task: Task) => Result | Promise<Result>;

const SINGLE_KINDS = {
  batch_create: 'create',
  batch_get: 'get',
  batch_update: 'update',
  batch_partial_update: 'partial_update',
  batch_delete: 'delete',
  batch_finder: 'finder',
} as const;

export type TaskKind = Exclude<TargetKind, keyof typeof SINGLE_KINDS>;

export const isBatch = (kind: TargetKind): kind is keyof typeof SINGLE_KINDS => kind in SINGLE_KINDS;

export const taskKindOf = ({ target: { kind } }: Call): TaskKind => (isBatch(kind) ? SINGLE_KINDS[kind] : kind);
