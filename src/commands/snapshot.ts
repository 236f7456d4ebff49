import { collecting, fail, failIfAny, type Problem, warningLog } from '../base/errors.js';
import { nameOf } from '../base/file-tree.js';
import { listed } from '../base/text.js';
import { RESTSPEC_SUFFIX, SNAPSHOT_SUFFIX, stemFor, stemOf } from '../idl/file-names.js';
import { readIdl } from '../idl/reader.js';
import { writeSnapshot } from '../idl/snapshot.js';
import { createResolver } from '../schema/resolver.js';
import { layered } from '../schema/schema-set.js';
import { findIdlFiles } from '../versions/idl-files.js';
import { publishedRestliTypes } from '../versions/published.js';
import { filesOf, openDisk, openResolverPath } from '../workspace/disk.js';
import { type FileChanges, writeFiles } from '../workspace/write.js';
import type { CommonOptions, Inputs, Paths } from './options.js';

export interface SnapshotOptions extends CommonOptions {
  /** Restspec files, or folders or jars of them. */
  inputs: Inputs;
  resolverPath?: Paths;
  out: string;
}

export interface SnapshotResult extends FileChanges {
  warnings: string[];
}

/** Writes `X.snapshot.json` for each `X.restspec.json`. */
export async function snapshot(options: SnapshotOptions): Promise<SnapshotResult> {
  const log = warningLog();
  const disk = openDisk(options.cwd, log.warn);
  const inputs = [options.inputs].flat();
  const files = await filesOf(disk, inputs, (name) => name.endsWith(RESTSPEC_SUFFIX));
  if (files.length === 0) fail(undefined, `There is no ${RESTSPEC_SUFFIX} file in ${listed(inputs)}. Check the path.`);
  const published = (name: string) =>
    disk.kindOf(options.out) === 'folder'
      ? publishedRestliTypes(collecting([], () => findIdlFiles(disk.folder(options.out), [''])) ?? new Map())(name)
      : undefined;
  const resolver = createResolver(await openResolverPath(disk, options.resolverPath), { published });
  const contents = new Map<string, string>();
  const problems: Problem[] = [];
  for (const read of files)
    collecting(problems, () => {
      const source = read();
      const { resources, models } = readIdl(source);
      for (const resource of resources) {
        const name = (resources.length > 1 ? stemFor(resource) : stemOf(nameOf(source.path))) + SNAPSHOT_SUFFIX;
        const text = writeSnapshot(resource, layered(models, resolver));
        if ((contents.get(name) ?? text) !== text)
          fail(resource.at, `Another input also gives ${name}. Rename one of the two.`);
        contents.set(name, text);
      }
    });
  failIfAny(problems);
  return { ...writeFiles(disk, options.out, contents), warnings: log.all() };
}
