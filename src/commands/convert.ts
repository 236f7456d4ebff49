import { join } from 'node:path';
import { collecting, fail, failIfAny, type Problem, warningLog } from '../base/errors.js';
import { startOf } from '../base/source.js';
import { plural, quoted } from '../base/text.js';
import { convertFile, SCHEMA_FORMATS, type SchemaFormat } from '../schema/convert.js';
import { referenceTo } from '../schema/model.js';
import { createResolver } from '../schema/resolver.js';
import { allTypesOf } from '../schema/scan.js';
import { layered } from '../schema/schema-set.js';
import { verifySchemas } from '../schema/verify.js';
import { readSchemaInputs } from '../versions/schema-inputs.js';
import { type Disk, openDisk, openResolverPath } from '../workspace/disk.js';
import { writeOwnFiles } from '../workspace/generated.js';
import type { FileChanges } from '../workspace/write.js';
import type { CommonOptions, Inputs, Paths } from './options.js';

export interface ConvertOptions extends CommonOptions {
  /** Schema files, or folders or jars of them. */
  inputs: Inputs;
  to: SchemaFormat;
  out: string;
  /** Not needed to convert. Given this, the inputs are first validated against it. */
  resolverPath?: Paths;
}

export interface ConvertResult extends FileChanges {
  warnings: string[];
}

function warnOfTwins(disk: Disk, paths: Iterable<string>, { to, out }: ConvertOptions): void {
  const other = to === 'pdl' ? '.pdsc' : '.pdl';
  const twins = [...paths].map((path) => join(out, path.replace(/\.\w+$/, other))).filter((path) => disk.kindOf(path));
  if (twins[0] !== undefined)
    disk.warn(
      `The folder now holds ${plural(twins.length, 'schema')} in both formats. Delete the ${other} of each, such as this one.`,
      startOf(disk.label(twins[0])),
    );
}

/** Writes each schema file as PDL or as PDSC. If one cannot be converted exactly, nothing is written. */
export async function convert(options: ConvertOptions): Promise<ConvertResult> {
  const { to, out, resolverPath } = options;
  if (!SCHEMA_FORMATS.includes(to)) fail(undefined, `Schemas convert to pdl or pdsc, not to ${quoted(String(to))}.`);
  const log = warningLog();
  const disk = openDisk(options.cwd, log.warn);
  const inputs = [options.inputs ?? []].flat();
  if (inputs.length === 0) fail(undefined, 'Give at least one input: a schema file, a folder or a jar.');
  const scan = await readSchemaInputs(disk, inputs, { out, to });
  const trees = resolverPath === undefined ? [] : [...scan.homes, ...(await openResolverPath(disk, resolverPath))];
  const schemas = layered(allTypesOf(scan), createResolver(trees));
  if (resolverPath !== undefined) verifySchemas([...scan.declared.values()].map(referenceTo), schemas);

  const contents = new Map<string, string>();
  const problems: Problem[] = [];
  for (const file of scan.files)
    collecting(problems, () => {
      const { path, text } = convertFile(file, { to, schemas, warn: log.warn });
      contents.set(path, text);
    });
  failIfAny(problems);
  const changes = writeOwnFiles(disk, contents, { target: 'convert', out });
  warnOfTwins(disk, contents.keys(), options);
  return { ...changes, warnings: log.all() };
}
