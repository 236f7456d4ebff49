// An error that the mock answers with, and Rest.li's `ErrorResponse` for it.
import { type Data, type DataMap, dataMap, numeral } from '../../base/data.js';
import { didYouMean, listed, quoted } from '../../base/text.js';
import { errorsOf } from '../../idl/model.js';
import { describeType } from '../../schema/navigate.js';
import type { Target } from '../call.js';
import { Refused } from '../refusal.js';
import { sampleOf } from './samples.js';

interface Particulars {
  readonly code?: string;
  readonly details?: Data;
  readonly detailType?: string;
}

/** Thrown. Like `Refused`, it has no use for a stack trace. */
export class Failure {
  constructor(
    readonly status: number,
    readonly message: string,
    readonly particulars: Particulars = {},
  ) {}
}

/** Anything else that was thrown is thrown on. */
export function asFailure(thrown: unknown): Failure {
  if (thrown instanceof Failure) return thrown;
  if (thrown instanceof Refused) return new Failure(thrown.status, thrown.faults[0].message);
  throw thrown;
}

const EXCEPTION = 'com.linkedin.restli.server.RestLiServiceException';

export const errorResponse = ({ status, message, particulars }: Failure): DataMap =>
  dataMap({
    status: numeral(status),
    code: particulars.code,
    message,
    errorDetailType: particulars.detailType,
    errorDetails: particulars.details,
    exceptionClass: EXCEPTION,
    stackTrace: `${EXCEPTION} [HTTP Status:${status}]`,
  });

export const isErrorStatus = (status: number): boolean => Number.isInteger(status) && status >= 300 && status <= 599;

/** One of the service errors that an operation or its resource declares, or else the 400 that says which those are. */
export function declaredFailure({ site, operation, path }: Target, code: string): Failure {
  const errors = errorsOf(site.resource, operation);
  const error = errors.get(code);
  if (!error) {
    const offer = errors.size > 0 ? `It has ${listed([...errors.keys()], 20)}.` : 'It has none.';
    const hint = didYouMean(code, errors.keys()) || ` ${offer}`;
    return new Failure(400, `${path} declares no service error ${quoted(code)}.${hint}`);
  }
  if (!isErrorStatus(error.status))
    return new Failure(501, `${code} is declared with the status ${error.status}, which is not that of an error.`);
  const type = error.errorDetailType?.type;
  return new Failure(error.status, error.message ?? code, {
    code,
    details: type && sampleOf({ type, schemas: site.schemas }),
    detailType: type && describeType(type),
  });
}
