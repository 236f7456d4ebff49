import { fail, warningLog } from '../base/errors.js';
import { extractResources } from '../extract/index.js';
import { RESTSPEC_SUFFIX, SNAPSHOT_SUFFIX, stemFor } from '../idl/file-names.js';
import { writeSnapshot } from '../idl/snapshot.js';
import { writeRestspec } from '../idl/writer.js';
import { createResolver } from '../schema/resolver.js';
import { openDisk, openResolverPath, openTrees } from '../workspace/disk.js';
import { loadJavaParser } from '../workspace/java-parser.js';
import { type FileChanges, writeFiles } from '../workspace/write.js';
import type { CommonOptions, Paths } from './options.js';

export interface ExtractOptions extends CommonOptions {
  sourcePath: Paths;
  resolverPath?: Paths;
  out: string;
  resourcePackages?: readonly string[];
  name?: string;
}

export interface ExtractResult extends FileChanges {
  warnings: string[];
}

export async function extract(options: ExtractOptions): Promise<ExtractResult> {
  const log = warningLog();
  const disk = openDisk(options.cwd, log.warn);
  const schemas = createResolver(await openResolverPath(disk, options.resolverPath));
  const resources = extractResources({
    sources: await openTrees(disk, options.sourcePath),
    schemas,
    parser: await loadJavaParser(),
    resourcePackages: options.resourcePackages?.flatMap((names) => names.split(/[\s,]+/)),
    warn: log.warn,
  });
  if (resources.length === 0) fail(undefined, 'There is no Rest.li resource on the source path.');
  const contents = new Map<string, string>();
  for (const resource of resources) {
    const stem = stemFor(resource, options.name);
    contents.set(`idl/${stem}${RESTSPEC_SUFFIX}`, writeRestspec(resource));
    contents.set(`snapshot/${stem}${SNAPSHOT_SUFFIX}`, writeSnapshot(resource, schemas));
  }
  return { ...writeFiles(disk, options.out, contents), warnings: log.all() };
}
