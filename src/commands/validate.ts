import type { Plain } from '../base/data.js';
import { type Problem, warningLog } from '../base/errors.js';
import { openDisk, openResolverPath } from '../workspace/disk.js';
import type { CommonOptions, Inputs, Paths } from './options.js';
import { validateDataFiles } from './validate-data.js';
import { validateDefinitions } from './validate-definitions.js';
import { withSourcesOnly } from './validate-inputs.js';

export interface ValidateOptions extends CommonOptions {
  /** Restspecs, snapshots, schemas and D2 configurations, or folders or jars of them. With `type`, JSON data and its schemas. */
  inputs?: Inputs;
  resolverPath?: Paths;
  /** The full name of the type that the data must have. */
  type?: string;
  /** With `type`: a value to check, instead of files. */
  data?: Plain;
  /** With `type`: return the data with its absent required fields set to their defaults. */
  fillDefaults?: boolean;
}

export interface Fault extends Problem {
  /** Where in the data, as a JSON Pointer. */
  path?: string;
}

export interface ValidateResult {
  ok: boolean;
  /** How many files, or values, were checked. */
  checked: number;
  faults: Fault[];
  warnings: string[];
  /** With `fillDefaults`, one value for each input. */
  filled?: Plain[];
}

/** Checks IDL and schemas, or data against a type. What is wrong with them is in the result. */
export async function validate(options: ValidateOptions): Promise<ValidateResult> {
  const log = warningLog();
  const disk = openDisk(options.cwd, log.warn);
  const resolverPath = await openResolverPath(disk, options.resolverPath);
  const run = options.type === undefined ? validateDefinitions : validateDataFiles;
  const outcome = await run(withSourcesOnly(disk), options, resolverPath);
  return { ok: outcome.faults.length === 0, ...outcome, warnings: log.all() };
}
