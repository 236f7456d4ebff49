// Compares a project's sources with the files that it has published.

import { collecting, collectingAsync, type Problem, problemAt } from '../../base/errors.js';
import { listed } from '../../base/text.js';
import { fullNameOf, type Pairing, pairRoots } from '../../compat/pair-roots.js';
import { partOfRoot } from '../../compat/policy/overrides.js';
import type { Sides } from '../../compat/subjects.js';
import { allTypes } from '../../idl/snapshot.js';
import { reachable } from '../../schema/navigate.js';
import type { IdlFiles } from '../idl-files.js';
import { type ApiModule, isStemOf } from '../inventory/api-modules.js';
import { findSnapshotFolders, type SnapshotFolder } from '../inventory/schema-snapshots.js';
import type { Service } from '../inventory/services.js';
import { type Failure, loadPublished, loadSources, mayBelongTo, type ProjectRoot } from '../loader/api-roots.js';
import { loadD2, warnIfNotInD2 } from '../loader/d2.js';
import { classOf, leaveOutUnread, unreadPublished, unreadRootsOf } from '../loader/homes.js';
import { catalogueOf } from '../loader/schema-catalogue.js';
import type { SnapshotSources } from '../loader/schema-snapshot-folders.js';
import { checkOutAdvice, failForNoServices, labelOf, type Project, servedApis } from '../project.js';
import { CONFIG_FILE } from '../project-root.js';
import { leaveOutRoot, offSentence, type Visitor, visitRoots, whyOff } from '../visitor.js';
import {
  leaveOutHidden,
  leaveOutUnreadable,
  leaveOutUnseen,
  reportUnreadable,
  UNREADABLE,
  unseenSubmodules,
} from './unreadable.js';

/** What `publish` needs beyond a check: everything that it is to write, even what is off. */
export interface Publisher {
  /** Start the folders of schema snapshots that are not there yet. */
  readonly startsSnapshots: boolean;
  takeRoots(pairing: Pairing<ProjectRoot>): void;
  /** For the files of a resource that could not be read. */
  keep(files: IdlFiles): void;
  takeSchemas(folder: SnapshotFolder, sources: SnapshotSources): Promise<void>;
}

interface Job {
  readonly project: Project;
  readonly visitor: Visitor;
  readonly publisher?: Publisher;
  /** The schema files that have been compared, as messages name them. */
  readonly seen: Set<string>;
}

function warnOfMissingSnapshots({ project, visitor: { warn } }: Job, api: ApiModule): void {
  const place = labelOf(project, api.path);
  const lacking = [...api.files].filter(([, { snapshot }]) => !snapshot).map(([stem]) => stem);
  if (lacking.length > 0)
    warn(
      `${place} has no snapshot of ${listed(lacking)}, so changes in their schemas cannot be seen. Publish, or use --against.`,
    );
}

/** A source that was missed looks just like one that was deleted. */
function withAdvice(project: Project, services: readonly Service[], root: ProjectRoot): ProjectRoot {
  const name = classOf(root.resource);
  const folders = services.flatMap(({ sourcePath }) => sourcePath.map((path) => labelOf(project, path)));
  const isFound = services.some(
    ({ files, generated }) => generated || files.some(({ className }) => className === name),
  );
  if (isFound) return root;
  const missing = `Its class${name ? ` ${name}` : ''} was not found${folders.length > 0 ? ` in ${listed(folders, 3, 'or')}` : ''}.`;
  const config = project.only?.json.source.path ?? CONFIG_FILE;
  const ifRemoved = `${missing} If that is elsewhere, or the build generates it, add its folder to the service's sourcePath in ${config}. If it was deleted, keep it, marked @Deprecated, until its callers are gone.`;
  return { ...root, ifRemoved };
}

/** Returns whether the failure is an error. A config that leaves a service out may do so because it cannot be read. */
function accountForFailure({ project, visitor }: Job, { service, problems }: Failure): boolean {
  const roots = unreadRootsOf(project, service);
  const isUnlisted = project.entries.length > 0 && service.standing !== 'listed';
  const what = `The service in ${labelOf(project, service.set.module)} is not in the config,`;
  const { reason, isError } = reportUnreadable(visitor, { what, parts: roots, problems, matters: () => !isUnlisted });
  leaveOutUnread(visitor, roots, reason);
  return isError;
}

/** Pairs the roots of one api module. Those left over may still have a partner in another. */
async function pairInApi(job: Job, api: ApiModule, services: readonly Service[]): Promise<Pairing<ProjectRoot>> {
  const { project, visitor, publisher } = job;
  const { roots: current, failures } = await loadSources(project, services, visitor);
  const hasError = failures.filter((failure) => accountForFailure(job, failure)).length > 0;
  if (!publisher && current.length > 0) warnOfMissingSnapshots(job, api);

  const published = await loadPublished(project, api, api.files.keys(), publisher ? undefined : visitor.warn);
  for (const [stem, problems] of published.failures) {
    const unread = unreadPublished(project, api, stem);
    const { reason } = reportUnreadable(visitor, {
      what: `The published ${stem}`,
      parts: [unread],
      problems,
      matters: () => true,
    });
    leaveOutUnread(visitor, [unread], reason);
  }
  const { pairs, removed, added } = pairRoots({ previous: published.roots, current }, { byUrl: false });
  const hidden = removed.filter((root) => hasError || failures.some(({ service }) => mayBelongTo(service, root)));
  for (const root of hidden) {
    leaveOutHidden(visitor, root);
    if (root.files) publisher?.keep(root.files);
  }
  const gone = removed.filter((root) => !hidden.includes(root));
  return {
    pairs,
    removed: gone.map((root) => withAdvice(project, services, root)),
    added: added.filter(({ stem }) => publisher || !published.failures.has(stem)),
  };
}

/** A type that both sides take from one file has been compared with itself. */
function noteSchemas(seen: Set<string>, { previous, current }: Sides<ProjectRoot>): void {
  for (const [name, { at }] of reachable(allTypes(current.resource), current.schemas))
    if (
      !seen.has(at.source.path) &&
      collecting([], () => previous.schemas.find(name))?.at.source.path !== at.source.path
    )
      seen.add(at.source.path);
}

function visit({ project, visitor, publisher, seen }: Job, pairing: Pairing<ProjectRoot>): void {
  publisher?.takeRoots(pairing);
  // A first publish has nothing to break.
  const added = pairing.added.filter(({ api }) => !publisher || api.files.size > 0);
  visitRoots(visitor, { ...pairing, added }, { surroundings: catalogueOf(project) });
  const isOn = (root: ProjectRoot) => !whyOff(visitor, [partOfRoot(root)]);
  for (const pair of pairing.pairs) if (isOn(pair.current)) noteSchemas(seen, pair);
}

/** The published files of resources that lie where no service is known to publish. */
async function publishedElsewhere(project: Project, served: ReadonlySet<ApiModule>, roots: readonly ProjectRoot[]) {
  const names = roots.map(({ resource }) => fullNameOf(resource));
  const found: ProjectRoot[] = [];
  for (const api of [...project.apis.values()].filter((each) => !served.has(each))) {
    const stems = [...api.files.keys()].filter((stem) => names.some((name) => isStemOf(stem, name)));
    found.push(...(await loadPublished(project, api, stems)).roots);
  }
  return found;
}

function leaveOutUnserved(
  { project, visitor }: Job,
  served: ReadonlySet<ApiModule>,
  taken: readonly ProjectRoot[],
): void {
  const listedOnly = project.services.some(({ standing }) => standing === 'listed');
  for (const api of [...project.apis.values()].filter((each) => !served.has(each))) {
    const stems = [...api.files.keys()].filter((stem) => !taken.some((root) => root.api === api && root.stem === stem));
    if (stems.length === 0) continue;
    const place = labelOf(project, api.path);
    const unread = stems.map((stem) => unreadPublished(project, api, stem));
    const off = whyOff(visitor, unread);
    if (!off)
      visitor.warn(
        `${place} was not checked, since no service ${listedOnly ? `that ${CONFIG_FILE} lists` : 'in this project'} publishes to it.`,
      );
    leaveOutUnread(visitor, unread, off ?? `No service publishes to ${place}. Use --against.`);
  }
  for (const service of project.services.filter(({ standing }) => standing === 'stray')) {
    const unread = unreadRootsOf(project, service);
    const reason = `Nothing is published for ${labelOf(project, service.set.module)}. Use --against, or list it as a service in ${CONFIG_FILE}.`;
    leaveOutUnread(visitor, unread, whyOff(visitor, unread) ?? reason);
  }
}

/** A class that was not found may be in a submodule that git cannot show. */
function isSurelyGone({ project, visitor }: Job, root: ProjectRoot): boolean {
  const submodule =
    root.ifRemoved &&
    unseenSubmodules(project).find((path) => !whyOff(visitor, [{ names: [], files: [labelOf(project, path)] }]));
  if (!submodule || whyOff(visitor, [partOfRoot(root)])) return true;
  const message = `This resource's class was not found, and may be in ${labelOf(project, submodule)}, which is not checked out. ${checkOutAdvice(project, submodule)}`;
  visitor.account.fail([problemAt(root.resource.at, message)]);
  leaveOutRoot(visitor, root, UNREADABLE);
  return false;
}

function warnIfPublishedApart({ project, visitor }: Job, place: ApiModule, expected: ApiModule): void {
  if (place === expected) return;
  const [from, to] = [place, expected].map(({ path }) => labelOf(project, path));
  visitor.warn(`Resources that would go to ${to} are published in ${from}, and stay there until you move their files.`);
}

async function compareResources(job: Job, apis: readonly [ApiModule, Service[]][]): Promise<void> {
  const { project, visitor } = job;
  const d2 = loadD2(project);
  const leftOver = { previous: [] as ProjectRoot[], current: [] as ProjectRoot[] };
  // One api module at a time keeps memory flat.
  for (const [done, [api, services]] of apis.entries()) {
    visitor.onProgress?.({ done, total: apis.length, label: labelOf(project, api.path) });
    const { pairs, removed, added } = await pairInApi(job, api, services);
    warnIfNotInD2(project, d2, [...pairs.map(({ current }) => current), ...added], visitor.warn);
    visit(job, { pairs, removed: [], added: [] });
    leftOver.previous.push(...removed);
    leftOver.current.push(...added);
  }
  const served = new Set(apis.map(([api]) => api));
  const { pairs, removed, added } = pairRoots(leftOver);
  const far = pairRoots(
    { previous: await publishedElsewhere(project, served, added), current: added },
    { byUrl: false },
  );
  visit(job, {
    pairs: [...pairs, ...far.pairs],
    removed: removed.filter((root) => isSurelyGone(job, root)),
    added: far.added,
  });
  for (const { previous, current } of [...pairs, ...far.pairs]) warnIfPublishedApart(job, previous.api, current.api);
  for (const { api } of job.publisher ? [] : far.added.filter((root) => root.api.files.size === 0))
    visitor.warn(`Nothing is published in ${labelOf(project, api.path)} yet, so every resource counts as new.`);
  const taken = far.pairs.map(({ previous }) => previous);
  leaveOutUnserved(job, served, taken);
  for (const [path, problems] of d2.failures) leaveOutUnreadable(project, visitor, path, problems);
}

async function compareSnapshots({ project, visitor, publisher, seen }: Job, folder: SnapshotFolder): Promise<void> {
  const { levelOfSnapshots, loadSnapshotSources, versionsOfSnapshots } = await import(
    '../loader/schema-snapshot-folders.js'
  );
  const catalogue = catalogueOf(project);
  const level = levelOfSnapshots(project, folder);
  const entries = folder.roots.flatMap(({ files }) => files.flatMap((path) => catalogue.entries().get(path) ?? []));
  const parts = entries.length > 0 ? entries : [{ names: [], files: [labelOf(project, folder.path)] }];
  const off = whyOff(
    visitor,
    parts.map((part) => ({ ...part, level })),
  );
  const leaveOut = (reason: string) => {
    for (const { name, path, files } of entries)
      if (!seen.has(files[0] ?? '')) visitor.account.leaveOut({ kind: 'schema', path: name, reason }, path);
  };
  if (off) leaveOut(off);
  if (off && !publisher) return;

  const problems: Problem[] = [];
  await collectingAsync(problems, async () => {
    const sources = await loadSnapshotSources(project, folder, visitor.warn);
    await publisher?.takeSchemas(folder, sources);
    if (!off && folder.files.length === 0 && publisher) leaveOut('This is its first snapshot.');
    if (off || folder.files.length === 0) return;
    visitor.use(versionsOfSnapshots(project, folder, sources, visitor.warn), { level, surroundings: catalogue });
    for (const { files } of entries) seen.add(files[0] ?? '');
  });
  visitor.account.fail(problems);
  if (problems.length > 0) leaveOut(UNREADABLE);
}

function accountForSchemas({ project, visitor, seen }: Job): void {
  for (const entry of catalogueOf(project).entries().values()) {
    const isSeen = seen.has(entry.files[0] ?? '');
    const override = visitor.levels?.overrideOf(entry);
    let reason = isSeen ? undefined : (whyOff(visitor, [entry]) ?? 'It is in no published snapshot. Use --against.');
    if (override?.level === 'off') reason = offSentence(override);
    if (reason) visitor.account.leaveOut({ kind: 'schema', path: entry.name, reason }, entry.path);
    else visitor.account.cover('schema', entry.path);
  }
}

export function snapshotFoldersOf(
  { only, inventory, modules, checkout }: Project,
  isStarting = false,
): SnapshotFolder[] {
  // A build that lists its services leaves the schemas to Rest.li's own tasks.
  return only
    ? []
    : findSnapshotFolders(inventory, modules, checkout.disk).filter(({ exists }) => exists || isStarting);
}

export async function compareWithPublished(project: Project, visitor: Visitor, publisher?: Publisher): Promise<void> {
  const job = { project, visitor, publisher, seen: new Set<string>() };
  const apis = servedApis(project);
  const folders = snapshotFoldersOf(project, publisher?.startsSnapshots);
  const mayBeIdle = project.only || (visitor.levels?.run.level === 'off' && !publisher);
  if (apis.length === 0 && !folders.some(({ files }) => publisher || files.length > 0) && !mayBeIdle)
    failForNoServices(project);
  await compareResources(job, apis);
  for (const folder of folders) await compareSnapshots(job, folder);
  accountForSchemas(job);
  leaveOutUnseen(project, visitor);
}
