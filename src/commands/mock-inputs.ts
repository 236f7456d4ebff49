// The root resources that a mock serves.
import { basename } from 'node:path';
import { withoutBuildOutput } from '../base/build-output.js';
import { fail } from '../base/errors.js';
import { listFiles } from '../base/file-tree.js';
import { startOf } from '../base/source.js';
import { listed } from '../base/text.js';
import { SNAPSHOT_SUFFIX, stemOf } from '../idl/file-names.js';
import { allTypes } from '../idl/snapshot.js';
import { rootNameOf } from '../protocol/sites.js';
import { reachable, referencesIn } from '../schema/navigate.js';
import { isSchemaFile } from '../schema/resolver.js';
import { findIdlFiles, type IdlFiles } from '../versions/idl-files.js';
import { openInput } from '../versions/pairs.js';
import { loadRoots, type Root } from '../versions/roots.js';
import { type Disk, openResolverPath } from '../workspace/disk.js';
import type { MockOptions } from './mock.js';
import { inputsAsResolverPath } from './validate-inputs.js';

async function idlFilesAt(disk: Disk, given: string): Promise<Map<string, IdlFiles>> {
  const input = await openInput(disk, given);
  if (input.isFile) {
    const format = given.endsWith(SNAPSHOT_SUFFIX) ? 'snapshot' : 'restspec';
    return new Map(isSchemaFile(given) ? [] : [[stemOf(basename(given)), { [format]: input }]]);
  }
  const files = findIdlFiles(withoutBuildOutput(input.tree), [input.path]);
  if (files.size === 0 && listFiles(await disk.tree(given), isSchemaFile).length === 0)
    fail(startOf(disk.label(given)), 'There is no restspec, snapshot or schema in here. Check the path.');
  return files;
}

async function loadInputs(disk: Disk, inputs: readonly string[], { resolverPath }: MockOptions): Promise<Root[]> {
  const found: Map<string, IdlFiles>[] = [];
  for (const input of inputs) found.push(await idlFilesAt(disk, input));
  const trees = [...(await openResolverPath(disk, resolverPath)), ...(await inputsAsResolverPath(disk, inputs))];
  return found.flatMap((files) => [...loadRoots(files, trees).values()]);
}

/** The router serves the first of those that share a URL. A restspec and its snapshot are one resource. */
function warnOfHidden(disk: Disk, roots: readonly Root[]): void {
  const stemAt = ({ resource }: Root) => stemOf(basename(resource.at.source.path));
  for (const root of roots) {
    const name = rootNameOf(root.resource);
    const first = roots.find(({ resource }) => rootNameOf(resource) === name) ?? root;
    if (first !== root && (first.format === root.format || stemAt(first) !== stemAt(root)))
      disk.warn(
        `This resource is not served, since /${name} is taken by ${first.resource.at.source.path}.`,
        root.resource.at,
      );
  }
}

/** Such a type has no samples, and any value passes for it. */
function warnOfUnknownTypes(disk: Disk, roots: readonly Root[]): void {
  const unknown = new Set<string>();
  for (const { resource, schemas } of roots) {
    const types = allTypes(resource);
    for (const holder of [...types, ...reachable(types, schemas).values()])
      for (const { name } of referencesIn(holder)) if (!schemas.find(name)) unknown.add(name);
  }
  if (unknown.size > 0)
    disk.warn(
      `No schema was found for ${listed([...unknown])}, so such data is neither checked nor made up. Add --resolver-path.`,
    );
}

export async function loadServedRoots(disk: Disk, options: MockOptions): Promise<Root[]> {
  const inputs = [...new Set([options.inputs ?? []].flat())];
  const roots =
    inputs.length > 0
      ? await loadInputs(disk, inputs, options)
      : await (await import('../versions/project-api.js')).loadProjectApi(disk, options);
  warnOfHidden(disk, roots);
  warnOfUnknownTypes(disk, roots);
  return roots;
}
