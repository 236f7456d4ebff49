import type { DataPath } from '../schema/data/validate.js';
import type { Site, Target } from './call.js';

export type RefusalKind =
  /** The protocol version, `Accept`, `Content-Type` or the tunnel. */
  | 'header'
  /** The URL or its query does not parse. */
  | 'syntax'
  | 'resource'
  | 'operation'
  /** A key in the path, in `ids` or in a batch's body. `name` is the part of an association's key, if one is at fault. */
  | 'key'
  /** The resource has no alternative key called `name`. */
  | 'alternative-key'
  | 'missing-parameter'
  | 'parameter'
  | 'paging'
  | 'projection'
  /** The body is absent, is not JSON, or has the wrong envelope. */
  | 'body'
  | 'batch-size'
  /** Only a validating server has these four. */
  | 'entity'
  | 'missing-field'
  | 'read-only'
  | 'create-only';

export interface Fault {
  readonly kind: RefusalKind;
  readonly message: string;
  /** The parameter or key at fault. For `read-only` and `create-only`, the annotated path. */
  readonly name?: string;
  /** Where in the parameter, the entity or the projection. */
  readonly dataPath?: DataPath;
}

export interface Refusal extends Fault {
  readonly status: number;
  /** Whether Rest.li itself crashes with a 500 here, where we give a clear refusal. */
  readonly crashes?: boolean;
  /** Every fault that the failing step found. The first is the refusal's own. */
  readonly faults: readonly Fault[];
  /** How far the request got. */
  readonly site?: Site;
  readonly target?: Target;
}

/** Thrown inside the router, and caught at its edge. It is no `Error`, since a log has too many for a stack trace each. */
export class Refused {
  constructor(
    readonly status: number,
    readonly faults: readonly [Fault, ...Fault[]],
    readonly crashes = false,
  ) {}
}

export function refuse(fault: Fault, status = 400): never {
  throw new Refused(status, [fault]);
}

/** For a request on which Rest.li throws an exception of its own. */
export function crash(fault: Fault, status = 400): never {
  throw new Refused(status, [fault], true);
}

export function refuseIfAny([first, ...rest]: readonly Fault[], status: number): void {
  if (first) throw new Refused(status, [first, ...rest]);
}

/** Runs `work`, and gives its refusal as a value. */
export function attempt<T>(work: () => T): T | Refused {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refused) return error;
    throw error;
  }
}

/** Runs `work`, and says where its faults lie. */
export function blaming<T>(place: Pick<Fault, 'kind' | 'name'> & { readonly label: string }, work: () => T): T {
  const result = attempt(work);
  if (!(result instanceof Refused)) return result;
  const [fault] = result.faults;
  const message = `${place.label}: ${fault.message}`;
  throw new Refused(
    result.status,
    [{ ...fault, kind: place.kind, name: fault.name ?? place.name, message }],
    result.crashes,
  );
}
