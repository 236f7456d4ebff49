// The previous side of a project, when it comes from git.
import { join } from 'node:path';
import { type FileTree, isFile, joinPath } from '../base/file-tree.js';
import type { Resource } from '../idl/model.js';
import { findPublishedFiles, type IdlFiles } from '../versions/idl-files.js';
import { JAVA, MAIN, moduleFolders } from '../versions/project/modules.js';
import { findRoot } from '../workspace/config/settings.js';
import type { Disk } from '../workspace/disk.js';
import { AFFECTS_API, commitIds, mergeBase, openRepository, stagedPaths } from '../workspace/git/repository.js';
import { commitTree, indexTree } from '../workspace/git/trees.js';
import type { VersionOptions } from './options.js';

export interface Baseline {
  /** The files of an api folder. Those of `stems` that it lacks are looked for in api modules that have moved since. */
  filesOf(api: string, stems: Iterable<string>): Map<string, IdlFiles>;
  /** The files of api modules that are gone, less those that `filesOf` has found a place for. */
  readonly strays: ReadonlyMap<string, IdlFiles>;
  /** Whether the resource's Java class was in the project then, and is not in `now`. */
  hasLostSource(resource: Resource, now: FileTree): boolean;
}

export interface Git {
  /** Nothing that is staged can change an API. */
  readonly isIdle: boolean;
  /** The current side, if that is not the work tree. */
  readonly viewOf?: (root: Disk) => FileTree;
  /** `apis` are the api folders that the project has now. */
  baseline(current: FileTree, apis: readonly string[]): Baseline;
}

function holdsSource(tree: FileTree, { resourceClass, doc }: Resource): boolean {
  const name = resourceClass ?? /generated from: ([\w.$]+)/.exec(doc ?? '')?.[1];
  return (
    name !== undefined &&
    moduleFolders(tree).some((module) => isFile(tree, joinPath(module, `${JAVA}/${name.replaceAll('.', '/')}.java`)))
  );
}

const publishedIn = (tree: FileTree, isWanted: (api: string) => boolean) =>
  new Map(
    moduleFolders(tree)
      .map((module) => joinPath(module, MAIN))
      .filter(isWanted)
      .flatMap((api) => [...findPublishedFiles(tree, api)]),
  );

export function openGit(disk: Disk, { against, staged }: VersionOptions): Git {
  const repository = openRepository(findRoot(disk.cwd), staged ? '--staged' : '--against');
  const base = against === undefined ? undefined : mergeBase(repository, against);

  function baseline(current: FileTree, apis: readonly string[]): Baseline {
    // A merge brings in what the other branch has accepted, so it answers only for what it leaves unpublished.
    const [commit, merging] = base ? [base] : commitIds(repository, 'HEAD', 'MERGE_HEAD');
    const tree = merging ? current : commitTree(repository, commit, disk.warn);
    const strays = publishedIn(tree, (api) => !apis.includes(api));
    // If the project's own folder is new, the whole project may have moved.
    const elsewhere =
      repository.prefix !== '' && tree.entries('').size === 0
        ? publishedIn(
            commitTree({ ...repository, prefix: '' }, commit, disk.warn),
            (api) => !disk.kindOf(join(repository.top, api)),
          )
        : undefined;
    return {
      strays,
      filesOf(api, stems) {
        const files = findPublishedFiles(tree, api);
        for (const stem of stems) {
          const moved = files.has(stem) ? undefined : (strays.get(stem) ?? elsewhere?.get(stem));
          if (!moved) continue;
          files.set(stem, moved);
          strays.delete(stem);
        }
        return files;
      },
      hasLostSource: (resource, now) => holdsSource(tree, resource) && !holdsSource(now, resource),
    };
  }

  return {
    isIdle: staged === true && against === undefined && !stagedPaths(repository).some((path) => AFFECTS_API.test(path)),
    viewOf: staged ? (root) => indexTree(repository, root.folder('.'), disk.warn) : undefined,
    baseline,
  };
}
