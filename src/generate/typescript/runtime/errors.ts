import { decode } from './decode.js';
import { isObject, member } from './json.js';
import type { Schemas } from './schema.js';
import type { OperationSpec } from './spec.js';

/** An error as the server sent it. A server may be set to leave out any field. */
export interface ErrorBody {
  status?: number;
  code?: string;
  serviceErrorCode?: number;
  message?: string;
  docUrl?: string;
  requestId?: string;
  exceptionClass?: string;
  stackTrace?: string;
  errorDetailType?: string;
  errorDetails?: unknown;
}

/** The server answered with an error, for the whole request or for one item of a batch. */
export class RestliError<Code extends string | undefined = string | undefined, Details = unknown> extends Error {
  override readonly name = 'RestliError';
  readonly status: number;
  /** The code of the service error. */
  readonly code: Code;
  readonly details: Details | undefined;
  readonly body: ErrorBody;
  readonly headers: Headers;

  constructor(status: number, body: ErrorBody, details?: Details, headers: Headers = new Headers()) {
    super([`HTTP ${status}`, body.code, body.message].filter(Boolean).join(': '));
    this.status = status;
    this.code = body.code as Code;
    this.details = details;
    this.body = body;
    this.headers = headers;
  }
}

/** A batch was over the limit that the server enforces, and was not sent. */
export class BatchSizeError extends RangeError {
  override readonly name = 'BatchSizeError';
  readonly size: number;
  readonly limit: number;

  constructor(operation: string, size: number, limit: number) {
    super(`${operation} takes at most ${limit} items, not ${size}. Split the batch.`);
    this.size = size;
    this.limit = limit;
  }
}

const declaredBy = new WeakMap<object, OperationSpec>();

/** Whether the error came from this operation, with one of the codes that it declares. */
export const isDeclaredError = (error: unknown, operation: OperationSpec): boolean =>
  error instanceof RestliError && declaredBy.get(error) === operation;

export function errorFrom(
  data: unknown,
  status: number,
  headers: Headers,
  operation: OperationSpec,
  schemas: Schemas,
): RestliError {
  const declared = operation.errors?.find(([code]) => code === member(data, 'code'));
  const details = decode(member(data, 'errorDetails'), declared?.[1] ?? '$any', schemas);
  const error = new RestliError(status, isObject(data) ? data : {}, details, headers);
  if (declared) declaredBy.set(error, operation);
  return error;
}
