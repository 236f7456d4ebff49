// One comparison of a project with a commit.

import { collecting, type Problem } from '../../base/errors.js';
import type { Origin } from '../../compat/policy/judge.js';
import type { Sides } from '../../compat/subjects.js';
import { sameCode } from '../inventory/code-text.js';
import { glanceAt } from '../inventory/resource-files.js';
import type { Project } from '../project.js';
import type { Visitor } from '../visitor.js';
import { pathThen } from './baseline-project.js';

export interface GitJob extends Sides<Project> {
  /** The baseline, as the user named it. */
  readonly name: string;
  /** The files that only one side has, or whose contents differ. */
  readonly paths: ReadonlySet<string>;
  readonly visitor: Visitor;
  readonly origin: Origin;
  /** Gets the folders whose published files lag behind this change. */
  readonly unpublished: Set<string>;
}

/** Whether a file has changed in more than its comments and layout. */
export function isChangedCode({ previous, current, paths }: GitJob, path: string): boolean {
  // It may only have moved with the project.
  const textIn = ({ tree, root }: Project, other: Project) =>
    glanceAt(tree, tree.files.has(path) ? path : pathThen(path, root, other.root));
  return paths.has(path) && !collecting([], () => sameCode(textIn(previous, current), textIn(current, previous)));
}

/** Their lines are those of the baseline's files. */
export const atBaseline = ({ name }: GitJob, problems: readonly Problem[]): Problem[] =>
  problems.map((problem) => ({ ...problem, message: `At ${name}: ${problem.message}` }));
