export { type Problem, RestliCompatError } from './base/errors.js';
export type { Location } from './base/source.js';
export { type ExtractOptions, type ExtractResult, extract } from './commands/extract.js';
export { type GenerateOptions, type GenerateResult, generate } from './commands/generate.js';
export { type SnapshotOptions, type SnapshotResult, snapshot } from './commands/snapshot.js';
