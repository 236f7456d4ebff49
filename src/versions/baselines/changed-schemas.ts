// Compares every schema file that has changed since a commit, whether or not a resource reaches it.

import { collecting, type Problem, problemAt } from '../../base/errors.js';
import { isWithin, sharedSteps } from '../../base/file-tree.js';
import { groupedBy } from '../../base/lists.js';
import { listed } from '../../base/text.js';
import { missingFrom } from '../../compat/by-name.js';
import type { SchemaFolder } from '../../compat/compare.js';
import type { Side, Sides } from '../../compat/subjects.js';
import type { NamedSchema, Schemas } from '../../schema/model.js';
import { documentOf, isSchemaFile } from '../../schema/resolver.js';
import { topLevelOf } from '../../schema/scan.js';
import { layered, NO_SCHEMAS } from '../../schema/schema-set.js';
import type { SourceRoot } from '../inventory/inventory.js';
import { findSnapshotFolders, isExtensionRoot } from '../inventory/schema-snapshots.js';
import { catalogueOf, type SchemaEntry } from '../loader/schema-catalogue.js';
import { dependenciesOf } from '../loader/search-paths.js';
import { labelOf, type Project } from '../project.js';
import { publishedType } from '../published.js';
import { whyOff } from '../visitor.js';
import { pathThen } from './baseline-project.js';
import { atBaseline, type GitJob, isChangedCode } from './git-job.js';
import { reportUnreadable, UNREADABLE } from './unreadable.js';

/** A named type in the file that declares it. */
interface Declared {
  readonly definition: NamedSchema;
  readonly entry: SchemaEntry;
  readonly isTopLevel: boolean;
}

type Match = Partial<Sides<Declared>>;

const UNTRACKED = 'Git does not track it, so it is compared only if a published snapshot has it.';

function declaredIn({ tree }: Project, entry: SchemaEntry): Declared[] {
  const document = documentOf(tree.read(entry.path));
  return document.declared.map((definition) => ({
    definition,
    entry,
    isTopLevel: definition === topLevelOf(document),
  }));
}

const inSnapshots = ({ apis }: Project, name: string) =>
  [...apis.values()].reduce<NamedSchema | undefined>(
    (found, { files }) => found ?? publishedType(files)(name),
    undefined,
  );

/** The types of a changed file on both sides, or nothing if it cannot be compared. */
function readFile(
  job: GitJob,
  entries: Partial<Sides<SchemaEntry>>,
  entry: SchemaEntry,
): Sides<Declared[]> | undefined {
  const { visitor } = job;
  const { path, name } = entry;
  const problems = { previous: [] as Problem[], current: [] as Problem[] };
  const read = (side: Side, entry = entries[side]) =>
    entry ? collecting(problems[side], () => declaredIn(job[side], entry)) : [];
  const [previous, current] = [read('previous'), read('current')];
  if (previous && current) return { previous, current };

  const standIn = current && entries.previous && inSnapshots(job.previous, name);
  if (standIn && current && entries.previous) {
    visitor.warn(
      `${labelOf(job.previous, path)} cannot be read at ${job.name}, so the published ${name} stands in for it.`,
    );
    const inline = current.filter(({ isTopLevel }) => !isTopLevel);
    const earlier = inline.flatMap((each) => [inSnapshots(job.previous, each.definition.name) ?? []].flat());
    return {
      previous: [standIn, ...earlier].map((definition) => ({
        definition,
        entry: entries.previous ?? entry,
        isTopLevel: definition === standIn,
      })),
      current,
    };
  }
  const faults = current ? atBaseline(job, problems.previous) : problems.current;
  // One that is off is in the account already.
  if (whyOff(visitor, [entry])) return undefined;
  const { reason } = reportUnreadable(visitor, {
    what: `The schema ${name}`,
    parts: [entry],
    problems: faults,
    matters: () => isChangedCode(job, path),
  });
  visitor.account.leaveOut({ kind: 'schema', path: name, reason }, path);
  return undefined;
}

/** Accounts for every schema file, and reads those that have changed. */
function readChanged(job: GitJob): Sides<Declared[]> {
  const { visitor, paths } = job;
  const now = catalogueOf(job.current).entries();
  const hasChanges = [...paths].some(isSchemaFile);
  const was = hasChanges ? catalogueOf(job.previous).entries() : now;
  const all: Sides<Declared[]> = { previous: [], current: [] };
  for (const entry of (was === now ? now : new Map([...was, ...now])).values()) {
    const { path, name } = entry;
    const reason = whyOff(visitor, [entry]) ?? (job.current.tree.files.get(path)?.isOutsideGit ? UNTRACKED : undefined);
    // A file that has moved counts once.
    const counts = now.has(path) || catalogueOf(job.current).named(name).length === 0;
    if (counts && reason) visitor.account.leaveOut({ kind: 'schema', path: name, reason }, path);
    else if (counts) visitor.account.cover('schema', path);
    const read = paths.has(path) && readFile(job, { previous: was.get(path), current: now.get(path) }, entry);
    if (!read) continue;
    all.previous.push(...read.previous);
    all.current.push(...read.current);
  }
  return all;
}

/** Namesakes pair within their root first, and then with the nearest. */
function matchNamesakes(job: GitJob, previous: readonly Declared[], current: readonly Declared[]): Match[] {
  const rootThen = ({ entry }: Declared) => pathThen(entry.root.path, job.previous.root, job.current.root);
  const unmatched = new Set(current);
  const take = (was: Declared, now: Declared | undefined): Match => ({
    previous: was,
    current: now && unmatched.delete(now) ? now : undefined,
  });
  const inPlace = previous.map((was) =>
    take(
      was,
      [...unmatched].find((now) => rootThen(now) === was.entry.root.path),
    ),
  );
  const matches = inPlace.map(({ previous: was, current: now }) => {
    if (now || !was) return { previous: was, current: now };
    const nearness = (other: Declared) => sharedSteps(rootThen(other), was.entry.root.path);
    return take(was, [...unmatched].sort((a, b) => nearness(b) - nearness(a))[0]);
  });
  return [...matches, ...[...unmatched].map((now) => ({ current: now }))];
}

/** A module that drops its copy of a type, or gets one, still has the type if a module that it depends on declares it. */
function withTwin(job: GitJob, match: Match): Match {
  const own = match.previous ?? match.current;
  if (!own || (match.previous && match.current)) return match;
  const side = match.previous ? 'current' : 'previous';
  const project = job[side];
  const { name, root } = own.entry;
  const twins = catalogueOf(project)
    .named(name)
    .filter(({ path }) => !job.paths.has(path));
  const visible = twins.length > 0 ? dependenciesOf(project, { set: root.set }) : [];
  const twin = twins.find(({ root: { set } }) => set.module !== root.set.module && visible.includes(set.module));
  const declared = twin && collecting([], () => declaredIn(project, twin));
  return { ...match, [side]: declared?.find(({ definition }) => definition.name === own.definition.name) };
}

/** A file that cannot be read is an error only if it has changed, and that is reported already. */
function tolerant(schemas: Schemas, otherwise: Schemas): Schemas {
  return {
    names: () => schemas.names(),
    find: (name) => (collecting([], () => [schemas.find(name)]) ?? collecting([], () => [otherwise.find(name)]))?.[0],
  };
}

/** An include that comes or goes takes its fields along, and nobody can tell which if it has no definition. */
function checkIncludes({ visitor }: GitJob, { previous, current }: Match, schemas: Sides<Schemas>): void {
  if (previous?.definition.kind !== 'record' || current?.definition.kind !== 'record') return;
  const { name, at, includes } = current.definition;
  const unknown = [
    ...missingFrom(previous.definition.includes, includes).filter((include) => !schemas.previous.find(include.name)),
    ...missingFrom(includes, previous.definition.includes).filter((include) => !schemas.current.find(include.name)),
  ];
  if (unknown.length === 0) return;
  const names = listed(unknown.map((include) => include.name));
  const message = `The includes of ${name} have changed, and there is no schema ${names} to tell which fields that changes. Add the folder or jar that has it to --resolver-path.`;
  visitor.account.fail([problemAt(at, message)]);
  visitor.account.leaveOut({ kind: 'schema', path: name, reason: UNREADABLE }, current.entry.path);
}

async function compareGroup(job: GitJob, matches: readonly Match[]): Promise<void> {
  const rootOn = (side: Side): SourceRoot | undefined => matches.find((match) => match[side])?.[side]?.entry.root;
  const resolverOn = async (side: Side, root = rootOn(side)) =>
    root ? catalogueOf(job[side]).resolverOf(root) : NO_SCHEMAS;
  const [was, now] = [await resolverOn('previous'), await resolverOn('current')];
  const schemas = { previous: tolerant(was, now), current: tolerant(now, was) };
  function folderOn(side: Side): SchemaFolder {
    const declared = new Map(
      matches.flatMap((match) => match[side] ?? []).map(({ definition }) => [definition.name, definition]),
    );
    return { declared, schemas: layered(declared, schemas[side]) };
  }
  const root = rootOn('current');
  const areExtensions = root !== undefined && isExtensionRoot(job.current.modules, root);
  const topLevel = new Set(matches.flatMap(({ current }) => (current?.isTopLevel ? [current.definition.name] : [])));
  for (const match of matches) checkIncludes(job, match, schemas);
  const differs = job.visitor.use(
    {
      kind: 'schemas',
      previous: folderOn('previous'),
      current: folderOn('current'),
      isExtension: (name) => areExtensions && topLevel.has(name),
    },
    job.origin,
  );
  if (differs && root) noteLaggingSnapshots(job, root);
}

function noteLaggingSnapshots({ current, paths, unpublished }: GitJob, root: SourceRoot): void {
  if (current.inventory.schemaSnapshots.length === 0) return;
  for (const { path, files, roots } of findSnapshotFolders(current.inventory, current.modules, current.tree)) {
    const isVersioned = files.some((file) => !current.tree.files.get(file)?.isOutsideGit);
    if (isVersioned && roots.includes(root) && ![...paths].some((file) => isWithin(path, file))) unpublished.add(path);
  }
}

export async function compareSchemas(job: GitJob): Promise<void> {
  const { previous, current } = readChanged(job);
  const nameOf = ({ definition }: Declared) => definition.name;
  const [was, now] = [groupedBy(previous, nameOf), groupedBy(current, nameOf)];
  const matches = [...new Set([...was.keys(), ...now.keys()])]
    .flatMap((name) => matchNamesakes(job, was.get(name) ?? [], now.get(name) ?? []))
    .map((match) => withTwin(job, match))
    .filter((match) => !whyOff(job.visitor, [(match.current ?? match.previous)?.entry ?? []].flat()));
  // The types of one root share a view of all others. New and removed ones go with those that stay in their root.
  const rootsOf = ({ previous: before, current: after }: Match) =>
    [before ?? after, after ?? before].map((each) => each?.entry.root.path).join('\n');
  for (const group of groupedBy(matches, rootsOf).values()) await compareGroup(job, group);
}
