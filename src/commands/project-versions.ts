// The two versions of each api package of a project.
import { collectingAsync, fail, failIfAny, type Problem, type Warn } from '../base/errors.js';
import { type FileTree, joinPath } from '../base/file-tree.js';
import { listed } from '../base/text.js';
import { CONFIG_FILE, findRoot } from '../workspace/config/settings.js';
import { type Disk, openResolverPath } from '../workspace/disk.js';
import type { LoadedVersions } from '../workspace/pairs.js';
import { MAIN, moduleFolders } from '../workspace/project/modules.js';
import { type ApiPackage, findApiPackages, openProject, type Project } from '../workspace/project/project.js';
import { findPublishedFiles, type IdlFiles, loadRoots } from '../workspace/roots.js';
import type { CommonOptions, VersionOptions } from './options.js';
import { createExtractor, currentRoots, publishedFilesOf } from './service-idl.js';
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

export function warnOfWeakBaseline(api: string, files: ReadonlyMap<string, IdlFiles>, warn: Warn): void {
  if (files.size === 0) warn(`Nothing is published in ${api} yet, so every resource counts as new.`);
  const lacking = [...files].filter(([, { snapshot }]) => !snapshot).map(([stem]) => stem);
  if (lacking.length > 0)
    warn(
      `${api} has no snapshot of ${listed(lacking)}, so changes in their schemas cannot be seen. Publish, or use --against.`,
    );
}

async function openGit(disk: Disk, { against, staged }: VersionOptions) {
  const [git, { commitTree, indexTree }] = await Promise.all([
    import('../workspace/git/repository.js'),
    import('../workspace/git/trees.js'),
  ]);
  const repository = git.openRepository(findRoot(disk.cwd), staged ? '--staged' : '--against');
  const base = against === undefined ? undefined : git.mergeBase(repository, against);
  return {
    isIdle:
      staged === true &&
      against === undefined &&
      !git.stagedPaths(repository).some((path) => git.AFFECTS_API.test(path)),
    baseline: () => commitTree(repository, base ?? git.commitId(repository, 'HEAD'), disk.warn),
    viewOf: staged ? (root: Disk) => indexTree(repository, root.folder('.'), disk.warn) : undefined,
  };
}

export async function projectComparison(disk: Disk, options: VersionOptions): Promise<Comparison> {
  const git = options.staged || options.against !== undefined ? await openGit(disk, options) : undefined;
  const project = await openProject(disk.cwd, disk.warn, git?.isIdle ? undefined : git?.viewOf);

  async function forEach(use: (versions: LoadedVersions) => void): Promise<void> {
    const extraTrees = await openResolverPath(disk, options.resolverPath);
    const { packages, unclaimed, isDiscovered } = await findApiPackages(project);
    const baseline = git?.baseline();
    // Against git, an api module with no server here is compared by its published files.
    const all = [
      ...withResolverPath(packages, extraTrees),
      ...(baseline ? unclaimed.map((api) => ({ api, services: [] })) : []),
    ];
    // The files of an api module that has moved or gone since the baseline.
    const strays = new Map(
      (baseline ? moduleFolders(baseline) : [])
        .map((folder) => joinPath(folder, MAIN))
        .flatMap((api) =>
          baseline && !all.some((known) => known.api === api) ? [...findPublishedFiles(baseline, api)] : [],
        ),
    );
    if (all.length === 0 && strays.size === 0) failForNoServices(project, unclaimed);
    if (!baseline)
      for (const api of unclaimed) disk.warn(`No server in this project publishes to ${api}, so it was not checked.`);

    const extract = createExtractor(disk.warn);
    await eachPackage(all, options, async (apiPackage) => {
      const { api, services } = apiPackage;
      const published = publishedFilesOf(project, api);
      const resolverPath = [...new Set([...extraTrees, ...services.flatMap(({ schemaTrees }) => schemaTrees)])];
      const current =
        services.length > 0
          ? await currentRoots(project, apiPackage, published, extract)
          : loadRoots(published, resolverPath, { warn: disk.warn });
      const files = baseline ? findPublishedFiles(baseline, api) : published;
      for (const [stem, stray] of strays)
        if (current.has(stem) && !files.has(stem) && strays.delete(stem)) files.set(stem, stray);
      if (!baseline || files.size === 0) warnOfWeakBaseline(api, files, disk.warn);
      use({ kind: 'idl', previous: loadRoots(files, resolverPath), current });
    });
    if (isDiscovered && strays.size > 0)
      use({ kind: 'idl', previous: loadRoots(strays, extraTrees), current: new Map() });
  }

  return {
    baseline: options.against !== undefined ? 'ref' : options.staged ? 'staged' : 'published',
    root: project.disk,
    settings: project.settings,
    forEach: git?.isIdle ? undefined : forEach,
  };
}
