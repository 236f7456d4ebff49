import { join } from 'node:path';
import { withoutBuildOutput } from '../base/build-output.js';
import { collecting, fail, failIfAny, type Problem, warningLog } from '../base/errors.js';
import { type FileTree, listFiles, nameOf } from '../base/file-tree.js';
import type { Position } from '../base/source.js';
import { listed } from '../base/text.js';
import { RESTSPEC_SUFFIX, SNAPSHOT_SUFFIX, stemFor, stemOf } from '../idl/file-names.js';
import { readIdl } from '../idl/reader.js';
import { writeSnapshot } from '../idl/snapshot.js';
import { createResolver, isSchemaFile } from '../schema/resolver.js';
import { allTypesOf, topLevelOf } from '../schema/scan.js';
import { layered } from '../schema/schema-set.js';
import { findInSchemaSnapshots, schemaSnapshotOf } from '../schema/schema-snapshots.js';
import { findIdlFiles } from '../versions/idl-files.js';
import { publishedType } from '../versions/published.js';
import { readSchemaInputs } from '../versions/schema-inputs.js';
import { type Disk, filesOf, openDisk, openResolverPath } from '../workspace/disk.js';
import { type FileChanges, writeFiles } from '../workspace/write.js';
import type { CommonOptions, Inputs, Paths } from './options.js';

export interface SnapshotOptions extends CommonOptions {
  /** Restspecs or schema files, or folders or jars of them. */
  inputs: Inputs;
  resolverPath?: Paths;
  out: string;
}

export interface SnapshotResult extends FileChanges {
  warnings: string[];
}

type Output = (name: string, text: string, at: Position) => void;

interface Job {
  readonly disk: Disk;
  readonly out: string;
  readonly resolverPath: readonly FileTree[];
  readonly problems: Problem[];
  readonly output: Output;
}

const isRestspec = (name: string) => name.endsWith(RESTSPEC_SUFFIX);

/** A folder that holds restspecs stands for those, whatever else it holds. */
async function kindOfInput(disk: Disk, input: string): Promise<'restspecs' | 'schemas'> {
  const kind = disk.kindOf(input);
  if (kind !== 'folder' && kind !== 'jar') return isSchemaFile(input) ? 'schemas' : 'restspecs';
  const paths = listFiles(withoutBuildOutput(await disk.tree(input)), (name) => isRestspec(name) || isSchemaFile(name));
  return paths.length === 0 || paths.some(isRestspec) ? 'restspecs' : 'schemas';
}

async function snapshotRestspecs(inputs: readonly string[], job: Job): Promise<number> {
  const { disk, out } = job;
  const files = await filesOf(disk, inputs, isRestspec);
  const published = (name: string) =>
    disk.kindOf(out) === 'folder'
      ? publishedType(collecting([], () => findIdlFiles(disk.folder(out), [''])) ?? new Map())(name)
      : undefined;
  const resolver = createResolver(job.resolverPath, { published });
  for (const read of files)
    collecting(job.problems, () => {
      const source = read();
      const { resources, models } = readIdl(source);
      for (const resource of resources) {
        const name = (resources.length > 1 ? stemFor(resource) : stemOf(nameOf(source.path))) + SNAPSHOT_SUFFIX;
        job.output(name, writeSnapshot(resource, layered(models, resolver)), resource.at);
      }
    });
  return files.length;
}

async function snapshotSchemas(inputs: readonly string[], job: Job): Promise<number> {
  const { disk, out } = job;
  if (inputs.length === 0) return 0;
  const scan = await readSchemaInputs(disk, inputs, { out });
  const published = (name: string) =>
    disk.kindOf(out) === 'folder' ? findInSchemaSnapshots(disk.folder(out), name) : undefined;
  const schemas = layered(allTypesOf(scan), createResolver([...scan.homes, ...job.resolverPath], { published }));
  const sources = new Set(scan.files.map(({ root }) => root.at.source.path));
  for (const file of scan.files)
    collecting(job.problems, () => {
      const { at } = file.root;
      const root = topLevelOf(file) ?? fail(at, 'This type has no name to call its snapshot by. Wrap it in a typeref.');
      const { name, text } = schemaSnapshotOf(root, schemas);
      if (sources.has(disk.label(join(out, name))))
        fail(at, `The snapshot ${name} would overwrite an input. Give --out a folder of its own.`);
      job.output(name, text, at);
    });
  return scan.files.length;
}

/** Writes `X.snapshot.json` for each `X.restspec.json`, and `FULL.NAME.pdl` for each schema file. */
export async function snapshot(options: SnapshotOptions): Promise<SnapshotResult> {
  const log = warningLog();
  const disk = openDisk(options.cwd, log.warn);
  const inputs = [options.inputs].flat();
  const byKind = { restspecs: [] as string[], schemas: [] as string[] };
  for (const input of inputs) byKind[await kindOfInput(disk, input)].push(input);

  const contents = new Map<string, string>();
  const output: Output = (name, text, at) => {
    if ((contents.get(name) ?? text) !== text) fail(at, `Another input also gives ${name}. Rename one of the two.`);
    contents.set(name, text);
  };
  const resolverPath = await openResolverPath(disk, options.resolverPath);
  const job: Job = { disk, out: options.out, resolverPath, problems: [], output };
  const count = (await snapshotRestspecs(byKind.restspecs, job)) + (await snapshotSchemas(byKind.schemas, job));
  if (count === 0)
    fail(undefined, `There is no ${RESTSPEC_SUFFIX} file, and no schema, in ${listed(inputs)}. Check the path.`);
  failIfAny(job.problems);
  return { ...writeFiles(disk, options.out, contents), warnings: log.all() };
}
