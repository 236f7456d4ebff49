// Accounts for the files and submodules of which a run cannot tell what they hold.
import { collecting, formatProblem, type Problem, problemAt } from '../../base/errors.js';
import { isWithin } from '../../base/file-tree.js';
import { startOf } from '../../base/source.js';
import { shellWord } from '../../base/text.js';
import { hasHiddenStep } from '../../workspace/listing.js';
import { labelOf, type Project } from '../project.js';
import { type Visitor, whyOff } from '../visitor.js';

export const UNREADABLE = 'It cannot be read, as the error says.';

/** For what cannot be read but has no bearing on the verdict. Its first fault is a warning. */
export function warnOfUnchanged({ warn }: Visitor, what: string, [first, ...others]: readonly Problem[]): string {
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  warn(`${what} cannot be read, and was left out${more}: ${first ? formatProblem(first) : ''}`);
  return 'It cannot be read, as the warning says.';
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
  let reason = whyOff(visitor, [{ names: [], files: [label] }]);
  if (!reason && isChanged) visitor.account.fail(problems);
  reason ??= isChanged ? UNREADABLE : warnOfUnchanged(visitor, label, problems);
  visitor.account.leaveOut({ kind: 'file', path: label, reason });
}

function leaveOutSubmodule(project: Project, visitor: Visitor, path: string, baseline?: Project): void {
  const [was, now] = [baseline?.tree.submodules.get(path), project.tree.submodules.get(path)];
  const isChanged = baseline !== undefined && was?.commit !== now?.commit;
  if (now?.isReadable !== false && !(isChanged && was?.isReadable === false)) return;
  const label = labelOf(project, path);
  const advice = `Run: git submodule update --init ${now?.isReadable ? `&& git -C ${shellWord(label)} fetch` : `-- ${shellWord(label)}`}`;
  const off = whyOff(visitor, [{ names: [], files: [label] }]);
  if (isChanged && !off)
    visitor.account.fail([
      problemAt(
        startOf(label),
        `This submodule has changed, and git lacks its commit. If it holds no API, turn it off in the config's overrides. ${advice}`,
      ),
    ]);
  visitor.account.leaveOut({ kind: 'file', path: label, reason: off ?? `The submodule is not checked out. ${advice}` });
}

/** What may hide a resource or a schema from the inventory. */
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
  const submodules = new Set([...tree.submodules.keys(), ...(git?.baseline.tree.submodules.keys() ?? [])]);
  const named = project.entries.flatMap(({ sourcePath = [], resolverPath = [], api }) => [
    ...sourcePath,
    ...resolverPath,
    api,
  ]);
  for (const path of submodules)
    if ((project.isInScope(path) && !hasHiddenStep(path)) || named.some((inner) => isWithin(path, inner)))
      leaveOutSubmodule(project, visitor, path, git?.baseline);
}
