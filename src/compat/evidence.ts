// A rule says where its witness is to be found. Building one is left to witness/, which loads only when needed.
import type { Data } from '../base/data.js';
import type { Operation, ServiceError } from '../idl/model.js';
import type { Schemas, Type } from '../schema/model.js';
import type { NoWitnessReason } from './finding.js';
import type { Endpoint, Side, Sides } from './subjects.js';

/** Why a server turns a request down. */
export type Cause =
  | { readonly kind: 'route' | 'key' | 'entity' }
  | { readonly kind: 'alternativeKey' | 'parameter' | 'field'; readonly name: string }
  | { readonly kind: 'batch'; readonly size: number };

export interface RequestEvidence {
  readonly kind: 'request';
  /** A removed resource has no current endpoint. */
  readonly endpoints: Sides<readonly Endpoint[]>;
  /** Any operation will do if none is given. */
  readonly operation?: Operation;
  readonly cause: Cause;
}

/** A value that one version of a type takes and the other does not, and how it is shown. */
export interface ValueEvidence {
  readonly kind: 'value';
  readonly types: Sides<Type>;
  readonly schemas: Sides<Schemas>;
  /** The field of the record in which the two must differ. */
  readonly field?: string;
  /** Makes a response's body of the value. Without it the value is shown as data of a named type. */
  readonly toBody?: (value: Data) => Data;
  /** The value is the key that a create answers with. */
  readonly inHeader?: boolean;
}

export type Evidence =
  | RequestEvidence
  | ValueEvidence
  /** A request whose projection names this field of the record that the change is in. */
  | { readonly kind: 'projection'; readonly field: string }
  | { readonly kind: 'response'; readonly status: number; readonly body?: Data }
  | { readonly kind: 'error'; readonly error: ServiceError; readonly schemas: Schemas }
  | { readonly kind: 'none'; readonly reason: NoWitnessReason };

/** Narrows the search when one place holds several changes. */
export interface Clue {
  readonly validUnder: Side;
  /** A symbol or a union's key that the witness must hold. */
  readonly holds?: string;
}

export const requestTo = ({ previous, current }: Sides<Endpoint>, cause: Cause, operation?: Operation): Evidence[] => [
  { kind: 'request', endpoints: { previous: [previous], current: [current] }, cause, operation },
];
