// The two versions of each api package of a project.
import { collectingAsync, fail, failIfAny, type Problem, type Warn } from '../base/errors.js';
import { type FileTree, joinPath, subtree } from '../base/file-tree.js';
import { listed } from '../base/text.js';
import { allTypes } from '../idl/snapshot.js';
import { createResolver } from '../schema/resolver.js';
import { verifySchemas } from '../schema/verify.js';
import type { IdlFiles } from '../versions/idl-files.js';
import type { LoadedVersions } from '../versions/pairs.js';
import {
  type ApiPackage,
  findApiPackages,
  openProject,
  type Project,
  schemaTreesOf,
} from '../versions/project/project.js';
import { loadPreviousRoots, loadRoots, type Root } from '../versions/roots.js';
import { CONFIG_FILE } from '../workspace/config/settings.js';
import { type Disk, openResolverPath } from '../workspace/disk.js';
import type { Baseline } from './git-baseline.js';
import type { CommonOptions, VersionOptions } from './options.js';
import { currentRoots, publishedFilesOf } from './service-idl.js';
import type { Comparison } from './versions.js';

export function failForNoServices({ disk }: Project, unclaimed: readonly string[]): never {
  const found =
    unclaimed.length > 0
      ? `The IDL in ${listed(unclaimed)} has no server in this project; --against compares it with an earlier commit. `
      : '';
  fail(
    undefined,
    `There is nothing to compare: no Rest.li service was found in ${disk.cwd}. ${found}Run this inside a Rest.li project, list its services in ${CONFIG_FILE}, or name the paths.`,
  );
}

/** Works through the packages one at a time, to keep memory flat, and reports the faults of all of them at once. */
export async function eachPackage<T extends { api: string }>(
  packages: readonly T[],
  { onProgress }: CommonOptions,
  work: (apiPackage: T) => Promise<void>,
): Promise<void> {
  const problems: Problem[] = [];
  for (const [done, apiPackage] of packages.entries()) {
    onProgress?.({ done, total: packages.length, label: apiPackage.api });
    await collectingAsync(problems, () => work(apiPackage));
  }
  failIfAny(problems);
}

/** Puts the folders of `--resolver-path` in front of each service's own. */
export const withResolverPath = (packages: readonly ApiPackage[], trees: readonly FileTree[]): ApiPackage[] =>
  packages.map(({ api, services }) => ({
    api,
    services: services.map((service) => ({ ...service, schemaTrees: [...trees, ...service.schemaTrees] })),
  }));

function warnOfWeakBaseline(api: string, files: ReadonlyMap<string, IdlFiles>, warn: Warn): void {
  if (files.size === 0) warn(`Nothing is published in ${api} yet, so every resource counts as new.`);
  const lacking = [...files].filter(([, { snapshot }]) => !snapshot).map(([stem]) => stem);
  if (lacking.length > 0)
    warn(
      `${api} has no snapshot of ${listed(lacking)}, so changes in their schemas cannot be seen. Publish, or use --against.`,
    );
}

/** An api module with no server here: its published resources, with its schemas as they are now. */
function serverlessRoots(
  project: Project,
  api: string,
  baseline: Baseline,
  resolverPath: readonly FileTree[],
): Map<string, Root> {
  const roots = loadRoots(publishedFilesOf(project, api), resolverPath, { warn: project.disk.warn });
  const pegasus = subtree(project.tree, joinPath(api, 'pegasus'));
  return new Map(
    [...roots]
      .filter(([, { resource }]) => !baseline.hasLostSource(resource, project.tree))
      .map(([stem, root]) => {
        const own = createResolver([pegasus], { published: root.schemas.find });
        const schemas = { find: (name: string) => own.lookUp(name) ?? root.schemas.find(name), names: own.names };
        verifySchemas(allTypes(root.resource), schemas);
        return [stem, { ...root, schemas }];
      }),
  );
}

export async function projectComparison(disk: Disk, options: VersionOptions): Promise<Comparison> {
  const git =
    options.staged || options.against !== undefined
      ? (await import('./git-baseline.js')).openGit(disk, options)
      : undefined;
  const project = await openProject(disk.cwd, disk.warn, git?.isIdle ? undefined : git?.viewOf);

  async function forEach(use: (versions: LoadedVersions) => void): Promise<void> {
    const extraTrees = await openResolverPath(disk, options.resolverPath);
    const { packages, unclaimed, isDiscovered } = await findApiPackages(project);
    const baseline = git?.baseline(project.tree, [...packages.map(({ api }) => api), ...unclaimed]);
    const serverless = baseline && isDiscovered ? unclaimed : [];
    if (packages.length + serverless.length === 0 && !baseline?.strays.size) failForNoServices(project, unclaimed);
    for (const api of serverless.length > 0 ? [] : unclaimed)
      disk.warn(
        `${api} was not checked, since no service ${isDiscovered ? 'in this project' : `that ${CONFIG_FILE} lists`} publishes to it.`,
      );

    await eachPackage(withResolverPath(packages, extraTrees), options, async (apiPackage) => {
      const { api } = apiPackage;
      const published = publishedFilesOf(project, api);
      const current = await currentRoots(project, apiPackage, published);
      const files = baseline?.filesOf(api, current.keys()) ?? published;
      if (!baseline || files.size === 0) warnOfWeakBaseline(api, files, disk.warn);
      const resolverPath = schemaTreesOf(apiPackage);
      use({ kind: 'idl', previous: loadPreviousRoots(files, resolverPath, baseline ? undefined : disk.warn), current });
    });
    if (!baseline) return;
    for (const api of serverless) {
      const current = serverlessRoots(project, api, baseline, extraTrees);
      use({ kind: 'idl', previous: loadPreviousRoots(baseline.filesOf(api, current.keys()), extraTrees), current });
    }
    if (baseline.strays.size > 0)
      use({ kind: 'idl', previous: loadPreviousRoots(baseline.strays, extraTrees), current: new Map() });
  }

  return {
    baseline: options.against !== undefined ? 'ref' : options.staged ? 'staged' : 'published',
    root: project.disk,
    settings: project.settings,
    forEach: git?.isIdle ? undefined : forEach,
  };
}
