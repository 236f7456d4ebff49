import { RestliCompatError } from '../base/errors.js';
import type { Report } from './finding.js';

/** A run with errors has not done its job, but what it did find goes with the error. */
export function unlessIncomplete<Result extends Report>(report: Result): Result {
  if (report.errors?.length) throw new IncompleteCheckError(report);
  return report;
}

/** Part of a project could not be compared. `report` has the findings of the rest. */
export class IncompleteCheckError extends RestliCompatError {
  readonly report: Report;

  constructor(report: Report) {
    super(report.errors ?? []);
    this.report = report;
  }
}
