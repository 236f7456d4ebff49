// The D2 configurations of a project.
import { collecting, type Problem } from '../../base/errors.js';
import { type D2Config, readD2Config } from '../../idl/d2-config.js';
import type { Project } from '../project.js';

export interface D2Files {
  /** By path from the project's root. */
  readonly configs: Map<string, D2Config>;
  /** By path from the top of the repository. */
  readonly failures: Map<string, Problem[]>;
}

export const pathInProject = ({ root }: Project, path: string): string =>
  root !== '' && path.startsWith(`${root}/`) ? path.slice(root.length + 1) : path;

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
