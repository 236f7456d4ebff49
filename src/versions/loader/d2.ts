// The D2 configurations of a project.
import { collecting, type Problem, type Warn } from '../../base/errors.js';
import { folderOf, foldersAbove, isFile, isWithin, joinPath, pathBelow } from '../../base/file-tree.js';
import { groupedBy } from '../../base/lists.js';
import { type D2Config, readD2Config, warnOfResourcesNotInD2 } from '../../idl/d2-config.js';
import { type Project, pathOfLabel } from '../project.js';
import { GRADLE_SETTINGS } from '../project-root.js';
import type { ProjectRoot } from './api-roots.js';

export interface D2Files {
  /** By path from the project's root. */
  readonly configs: Map<string, D2Config>;
  /** By path from the top of the repository. */
  readonly failures: Map<string, Problem[]>;
}

export const pathInProject = ({ root }: Project, path: string): string =>
  isWithin(root, path) ? pathBelow(root, path) : path;

export function loadD2(project: Project): D2Files {
  const files: D2Files = { configs: new Map(), failures: new Map() };
  for (const path of project.inventory.d2Configs) {
    const problems: Problem[] = [];
    const config = collecting(problems, () => readD2Config(project.tree.read(path)));
    if (config) files.configs.set(pathInProject(project, path), config);
    else files.failures.set(path, problems);
  }
  return files;
}

/** A file in a Gradle build speaks only for the servers of that build. */
export function d2ConfigsFor(project: Project, { configs }: D2Files, module: string): D2Config[] {
  const isBuild = (folder: string) => GRADLE_SETTINGS.some((name) => isFile(project.tree, joinPath(folder, name)));
  return [...configs.values()].filter(({ at }) => {
    const build = foldersAbove(folderOf(pathOfLabel(project, at.source.path))).find(isBuild);
    return build === undefined || build === foldersAbove(module).find(isBuild);
  });
}

export function warnIfNotInD2(project: Project, d2: D2Files, roots: readonly ProjectRoot[], warn: Warn): void {
  if (d2.configs.size === 0) return;
  for (const [service, own] of groupedBy(roots, (root) => root.service)) {
    const resources = own.map(({ resource }) => resource);
    if (service) warnOfResourcesNotInD2(resources, d2ConfigsFor(project, d2, service.set.module), warn);
  }
}
