export type { Plain } from './base/data.js';
export { type Problem, RestliCompatError } from './base/errors.js';
export type { Location } from './base/source.js';
export { type CheckOptions, check } from './commands/check.js';
export { type ConvertOptions, type ConvertResult, convert } from './commands/convert.js';
export { type DiffOptions, type DiffResult, diff, type FileDiff } from './commands/diff.js';
export { explain } from './commands/explain.js';
export { type ExtractOptions, type ExtractResult, extract } from './commands/extract.js';
export { type GenerateOptions, type GenerateResult, generate } from './commands/generate.js';
export { type InitOptions, type InitResult, init } from './commands/init.js';
export { type Mock, type MockOptions, mock } from './commands/mock.js';
export type { Paths, Progress, Style } from './commands/options.js';
export { type PublishOptions, type PublishResult, publish } from './commands/publish.js';
export { type Served, type ServeOptions, serve } from './commands/serve.js';
export { type SnapshotOptions, type SnapshotResult, snapshot } from './commands/snapshot.js';
export { type Fault, type ValidateOptions, type ValidateResult, validate } from './commands/validate.js';
export { type WaiveOptions, type WaiveResult, waive } from './commands/waive.js';
export type { RuleDescription } from './compat/catalogue.js';
export type { Difference, PatchOperation } from './compat/delta.js';
export type {
  Allowance,
  FailOn,
  Finding,
  NextStep,
  NotCompared,
  NoWitnessReason,
  Report,
  Traffic,
  Usage,
  Victim,
  Waiver,
  WaiverState,
  Witness,
} from './compat/finding.js';
export { IncompleteCheckError } from './compat/incomplete-check.js';
export type { Level, Profile, Verdict } from './compat/levels.js';
export type { Override } from './compat/policy/policy.js';
export type { MockCall, MockHandler } from './protocol/mock/handlers.js';
export type { MockRequest } from './protocol/mock/mock.js';
export type { MockResponse } from './protocol/mock/response.js';
export type { Format } from './report/format-names.js';
export { formatReport } from './report/formats.js';
export type { Config, ServiceConfig } from './versions/config/config.js';
