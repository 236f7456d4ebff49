// Accounts for the files and submodules of which a run cannot tell what they hold.

import { collecting, formatProblem, type Problem, problemAt } from '../../base/errors.js';
import { isWithin } from '../../base/file-tree.js';
import { startOf } from '../../base/source.js';
import { shellWord } from '../../base/text.js';
import { type Part, partOfRoot } from '../../compat/policy/overrides.js';
import { hasHiddenStep } from '../../workspace/listing.js';
import { checkOutAdvice, labelOf, type Project } from '../project.js';
import { type LoadedRoot, leaveOutRoot, type Visitor, whyOff } from '../visitor.js';

export const UNREADABLE = 'It cannot be read, as the error says.';

export interface Unreadable {
  /** How a warning names it. */
  readonly what: string;
  readonly parts: readonly Part[];
  readonly problems: readonly Problem[];
  /** Whether the verdict depends on it, as it does on whatever has changed. */
  matters(): boolean;
}

/** What is off needs no word, what matters is an error, and the rest gets a warning. `reason` is for the account. */
export function reportUnreadable(
  visitor: Visitor,
  { what, parts, problems, matters }: Unreadable,
): { reason: string; isError: boolean } {
  const off = whyOff(visitor, parts);
  if (off) return { reason: off, isError: false };
  if (matters()) {
    visitor.account.fail(problems);
    return { reason: UNREADABLE, isError: true };
  }
  const [first, ...others] = problems;
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  visitor.warn(`${what} cannot be read, and was left out${more}: ${first ? formatProblem(first) : ''}`);
  return { reason: 'It cannot be read, as the warning says.', isError: false };
}

/** For a previous root whose partner may be in a service that cannot be read. */
export function leaveOutHidden(visitor: Visitor, root: LoadedRoot): void {
  leaveOutRoot(visitor, root, whyOff(visitor, [partOfRoot(root)]) ?? 'Its service cannot be read.');
}

/** A file that has changed is an error, unless it is off. */
export function leaveOutUnreadable(
  project: Project,
  visitor: Visitor,
  path: string,
  problems: readonly Problem[],
  isChanged = false,
): void {
  const label = labelOf(project, path);
  const parts = [{ names: [], files: [label] }];
  const { reason } = reportUnreadable(visitor, { what: label, parts, problems, matters: () => isChanged });
  visitor.account.leaveOut({ kind: 'file', path: label, reason });
}

function concerns(project: Project, submodule: string): boolean {
  const named = project.entries.flatMap(({ sourcePath = [], resolverPath = [], api }) => [
    ...sourcePath,
    ...resolverPath,
    api,
  ]);
  return (
    (project.isInScope(submodule) && !hasHiddenStep(submodule)) || named.some((inner) => isWithin(submodule, inner))
  );
}

/** The submodules of a version whose files git cannot show. */
export const unseenSubmodules = (project: Project): string[] =>
  [...project.tree.submodules].flatMap(([path, { isReadable }]) =>
    !isReadable && concerns(project, path) ? [path] : [],
  );

function howToGet(project: Project, path: string, commit: string): string {
  const now = project.tree.submodules.get(path);
  if (!now) return 'Otherwise check in a clone that has had it checked out.';
  return now.isReadable
    ? `Run: git -C ${shellWord(labelOf(project, path))} fetch origin ${commit}`
    : checkOutAdvice(project, path);
}

function leaveOutSubmodules(project: Project, visitor: Visitor, baseline: Project = project): void {
  for (const [version, other] of [
    [project, baseline],
    [baseline, project],
  ] as const)
    for (const path of unseenSubmodules(version)) {
      const commit = version.tree.submodules.get(path)?.commit ?? '';
      const isChanged = ![...other.tree.submodules.values()].some((each) => each.commit === commit);
      if (!isChanged && version !== project) continue;
      const label = labelOf(project, path);
      const advice = howToGet(project, path, commit);
      const off = whyOff(visitor, [{ names: [], files: [label] }]);
      const message = `This submodule has changed, and git lacks its commit. If it holds no API, turn it off in the config's overrides. ${advice}`;
      if (isChanged && !off) visitor.account.fail([problemAt(startOf(label), message)]);
      visitor.account.leaveOut({
        kind: 'file',
        path: label,
        reason: off ?? `Git lacks the commit of this submodule. ${advice}`,
      });
    }
}

function leaveOutUnexported({ inventory, services, only }: Project, { account }: Visitor): void {
  const exported = new Set(services.flatMap(({ files }) => files));
  const reason = 'No service exports it: it is in a library, or outside the packages that its service selects.';
  for (const { name, className, path } of only ? [] : inventory.resourceFiles.filter((file) => !exported.has(file)))
    account.leaveOut({ kind: 'resource', path: name ?? className, reason }, path);
}

/** What may hide a resource or a schema from the inventory, and the resources that belong to no service. */
export function leaveOutUnseen(
  project: Project,
  visitor: Visitor,
  git?: { baseline: Project; paths: ReadonlySet<string> },
): void {
  const { tree, inventory } = project;
  for (const path of inventory.unreadable) {
    const problems: Problem[] = [];
    collecting(problems, () => tree.peek(path));
    leaveOutUnreadable(project, visitor, path, problems, git?.paths.has(path));
  }
  leaveOutSubmodules(project, visitor, git?.baseline);
  leaveOutUnexported(project, visitor);
}
