// The current IDL of an api package: extracted from its services' sources, or taken from Gradle's output.
import { collecting, fail, failIfAny, type Problem, type Warn } from '../base/errors.js';
import type { FileTree } from '../base/file-tree.js';
import { startOf } from '../base/source.js';
import type { ExtractionOptions } from '../extract/index.js';
import { stemFor } from '../idl/file-names.js';
import { snapshotTypes, writeSnapshot } from '../idl/snapshot.js';
import { createResolver } from '../schema/resolver.js';
import { requireSchemas } from '../schema/verify.js';
import { findPublishedFiles, findPublishedFilesAt, type IdlFiles } from '../versions/idl-files.js';
import { type ApiPackage, folderIn, type Project, type Service } from '../versions/project/project.js';
import { publishedRestliTypes, publishedStyles } from '../versions/published.js';
import { loadRoots, type Root } from '../versions/roots.js';

export interface CurrentRoot extends Root {
  /** Set if it was read from files and not extracted. */
  readonly files?: IdlFiles;
}

type Published = ReadonlyMap<string, IdlFiles>;

/** The Java parser is loaded only here, so that a project with no Java does not pay for it. */
export async function extractRoots(
  service: Omit<Service, 'api'> & Pick<ExtractionOptions, 'classPath' | 'classPathAdvice' | 'filesAbove'>,
  published: Published,
  warn: Warn,
): Promise<Map<string, Root>> {
  const [{ extractResources }, { loadJavaParser }] = await Promise.all([
    import('../extract/index.js'),
    import('../workspace/java-parser.js'),
  ]);
  const parser = await loadJavaParser();
  const schemas = createResolver(service.schemaTrees, { published: publishedRestliTypes(published) });
  const resources = extractResources({ ...service, schemas, parser, warn });
  requireSchemas(resources.flatMap(snapshotTypes), schemas);
  const styleOf = publishedStyles(published);
  return new Map(
    resources.map((resource) => {
      const stem = stemFor(resource, service.name);
      const source = () => ({
        path: resource.at.source.path,
        text: writeSnapshot(resource, schemas, styleOf(published.get(stem)?.snapshot)),
      });
      return [stem, { resource, parents: [], schemas, format: 'snapshot', source }];
    }),
  );
}

export function withFiles(files: Published, resolverPath: readonly FileTree[], warn: Warn): Map<string, CurrentRoot> {
  return new Map(
    [...loadRoots(files, resolverPath, { warn })].map(([stem, root]) => [stem, { ...root, files: files.get(stem) }]),
  );
}

function generatedRoots({ disk }: Project, { api, generated = '', schemaTrees }: Service): Map<string, CurrentRoot> {
  const files = disk.kindOf(generated) ? findPublishedFiles(disk.folder(generated)) : new Map();
  if (files.size === 0) fail(startOf(generated), "There is no IDL here. Run Gradle's generateRestModel task first.");
  disk.warn(
    `No IDL was extracted from Java for ${api}: it is taken from ${generated}, which is only as fresh as the last Gradle build.`,
  );
  return withFiles(files, schemaTrees, disk.warn);
}

export function publishedFilesOf(project: Project, api: string): Map<string, IdlFiles> {
  const { tree, path } = folderIn(project, api);
  return findPublishedFilesAt(tree, path);
}

export const serviceRoots = async (
  project: Project,
  service: Service,
  published: Published,
): Promise<Map<string, CurrentRoot>> =>
  service.generated === undefined
    ? extractRoots(service, published, project.disk.warn)
    : generatedRoots(project, service);

export async function currentRoots(
  project: Project,
  { services }: ApiPackage,
  published: Published,
): Promise<Map<string, CurrentRoot>> {
  const roots = new Map<string, CurrentRoot>();
  const problems: Problem[] = [];
  for (const service of services)
    for (const [stem, root] of await serviceRoots(project, service, published))
      collecting(problems, () => {
        const other = roots.get(stem)?.resource.at.source.path ?? root.resource.at.source.path;
        if (other !== root.resource.at.source.path)
          fail(root.resource.at, `${other} publishes ${stem} to ${service.api} too. Rename one of the two resources.`);
        roots.set(stem, root);
      });
  failIfAny(problems);
  return roots;
}
