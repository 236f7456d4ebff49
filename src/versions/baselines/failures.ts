// Tells whether a service that cannot be read has changed since a commit.
import { collecting } from '../../base/errors.js';
import { isWithin, nameOf } from '../../base/file-tree.js';
import { groupedBy } from '../../base/lists.js';
import { outlineOf, wordsOf } from '../inventory/code-text.js';
import { glanceAt, isCode } from '../inventory/resource-files.js';
import type { Failure } from '../loader/api-roots.js';
import { type Project, pathOfLabel } from '../project.js';
import { type GitJob, isChangedCode } from './git-job.js';

/** A supertype, a class whose constant is used, and a static import. */
const LENDER = /\b(?:extends|implements)\s+[\w.,\s]+|\b[A-Z]\w*(?=\s*\.\s*[A-Z][A-Z\d_]*\b)|^import static [\w.]+/gm;

const classNameOf = (path: string) => nameOf(path).replace(/\.\w+$/, '');

/** It stopped early, so it has not read all that its declarations name, nor what those take from other classes. */
function classesNamedBy({ tree, inventory }: Project, files: ReadonlySet<string>): Set<string> {
  const outline = (path: string) => collecting([], () => outlineOf(glanceAt(tree, path))) ?? '';
  const byName = groupedBy([...inventory.paths].filter(isCode), classNameOf);
  const names = wordsOf([...files].map(outline).join('\n'));
  for (const name of names)
    for (const path of byName.get(name) ?? [])
      for (const lender of wordsOf(outline(path).match(LENDER)?.join(' ') ?? '')) names.add(lender);
  return names;
}

/** Comments do not count. */
export function hasChanged(job: GitJob, failures: readonly Failure[]): boolean {
  const { previous, current, paths } = job;
  const libraries = failures.flatMap(({ service }) => [...service.sourcePath, ...service.classPath]);
  const isLibrary = (path: string) =>
    /\.(?:jar|zip|class)$/.test(path) && libraries.some((each) => isWithin(each, path));
  if ([...paths].some(isLibrary)) return true;
  const read = new Set(
    failures.flatMap(({ service, parsed }) => [
      ...service.files.map(({ path }) => path),
      ...[...parsed].map((label) => pathOfLabel(current, label)),
    ]),
  );
  const isSource = (path: string) =>
    read.has(path) || [previous, current].some(({ inventory }) => inventory.paths.has(path));
  const changed = [...paths].filter((path) => isCode(path) && isSource(path) && isChangedCode(job, path));
  if (changed.length === 0 || changed.some((path) => read.has(path))) return changed.length > 0;
  const named = classesNamedBy(current, read);
  return changed.some((path) => named.has(classNameOf(path)));
}
