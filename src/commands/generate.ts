import { fail } from '../base/errors.js';
import type { FileChanges } from '../workspace/write.js';
import type { CommonOptions, Inputs, Paths } from './options.js';

export interface GenerateOptions extends CommonOptions {
  target: 'avro' | 'typescript' | 'openapi';
  inputs: Inputs;
  resolverPath?: Paths;
  out: string;
  clean?: boolean;
}

export interface GenerateResult extends FileChanges {
  warnings: string[];
}

export async function generate({ target }: GenerateOptions): Promise<GenerateResult> {
  fail(undefined, `There is no generator for ${target}.`);
}
