// The comparison of a project, with its published files or with commits.

import type { Problem } from '../base/errors.js';
import { listed } from '../base/text.js';
import { changedPaths, type VersionTree } from '../workspace/checkout.js';
import type { Disk } from '../workspace/disk.js';
import type { Repository } from '../workspace/git/repository.js';
import type { Account } from './account.js';
import type { Revisions } from './baselines/revisions.js';
import type { Comparison, History } from './comparison.js';
import { type Settings, settingsAround } from './config/settings.js';
import { catalogueOf } from './loader/schema-catalogue.js';
import {
  currentSettings,
  failForNoServices,
  openCurrent,
  openWorkTree,
  type Project,
  pathOfLabel,
  type Run,
  startRun,
} from './project.js';
import type { ProjectOptions } from './requests.js';
import type { Visitor } from './visitor.js';

export interface ProjectRequest extends ProjectOptions {
  readonly against: readonly string[];
  readonly staged: boolean;
}

function historyOf(project: Project, revisions?: Revisions): History | undefined {
  const { repository, commit } = project.checkout;
  return (
    repository && {
      repository,
      revisions,
      pathOf(label) {
        const path = pathOfLabel(project, label);
        return project.tree.submoduleAround(path)?.path ?? path;
      },
      async load(id, visitor) {
        const { compareWithCommit } = await import('./baselines/against-git.js');
        await compareWithCommit(project, id, await commit(id), visitor);
      },
    }
  );
}

export function publishedComparison(project: Project): Comparison {
  return {
    baseline: 'published',
    // Rest.li's plugin defaults to backwards, and publishes in the same build.
    defaultLevel: project.only ? 'backwards' : 'equivalent',
    root: project.disk,
    settings: project.settings,
    history: historyOf(project),
    schemasMentioning: (words) => catalogueOf(project).mentioning(words),
    load: async (visitor) => (await import('./baselines/against-published.js')).compareWithPublished(project, visitor),
  };
}

async function compareWithAll(
  project: Project,
  { baselines, isMerge }: Revisions,
  firstTree: Promise<VersionTree>,
  visitor: Visitor,
) {
  const { compareWithCommit } = await import('./baselines/against-git.js');
  const errors: Problem[][] = [];
  const lagging: (readonly string[])[] = [];
  let hasApi = false;
  for (const [index, { name, commit }] of baselines.entries()) {
    const tree = await (index === 0 ? firstTree : project.checkout.commit(commit));
    const own: Problem[] = [];
    const account: Account = { ...visitor.account, fail: (problems) => void own.push(...problems) };
    const compared = await compareWithCommit(project, name, tree, { ...visitor, account });
    errors.push(own);
    hasApi ||= compared.hasApi;
    lagging.push(compared.unpublished);
  }
  if (!hasApi && !project.only && visitor.levels?.run.level !== 'off') failForNoServices(project);
  // What one parent of a merge cannot be compared with is an error only if that is so for the others too.
  if (!isMerge || errors.every(({ length }) => length > 0)) visitor.account.fail(errors.flat());
  const unpublished = [...new Set(lagging.flat())].filter(
    (folder) => !isMerge || lagging.every((each) => each.includes(folder)),
  );
  if (unpublished.length > 0 && visitor.levels)
    visitor.warn(
      `The API has changed, but the published files in ${listed(unpublished)} have not. Publish it, and commit them with the change.`,
    );
}

function isSameTree(a: VersionTree, b: VersionTree): boolean {
  const submodulesOf = ({ submodules }: VersionTree) =>
    JSON.stringify([...submodules].map(([path, { commit }]) => [path, commit]).sort());
  return submodulesOf(a) === submodulesOf(b) && changedPaths(a, b).size === 0;
}

function currentTree({ checkout }: Run, { end }: Revisions, staged: boolean): Promise<VersionTree> {
  if (end !== undefined) return checkout.commit(end);
  return staged ? checkout.index() : checkout.workTree();
}

/** A commit's config cannot be edited, so `waive` can only put a waiver for a range into today's. */
async function withTodaysWaivers(settings: Settings, { disk }: Run): Promise<Settings> {
  const { config } = settings;
  const today = (await settingsAround(disk)).settings.config?.values.waivers;
  if (!config || !today) return settings;
  const waivers = new Map(
    [...(config.values.waivers ?? []), ...today].map((waiver) => [JSON.stringify(waiver), waiver]),
  );
  return { ...settings, config: { ...config, values: { ...config.values, waivers: [...waivers.values()] } } };
}

async function gitComparison(disk: Disk, request: ProjectRequest): Promise<Comparison> {
  const { against, staged } = request;
  const run = await startRun(disk, request, staged ? '--staged' : '--against');
  const { resolveRevisions } = await import('./baselines/revisions.js');
  const revisions = resolveRevisions(run.checkout.repository as Repository, against, staged);
  // Git lists the first baseline while the current side is searched.
  const first = run.checkout.commit(revisions.baselines[0]?.commit);
  first.catch(() => {});
  const tree = await currentTree(run, revisions, staged);
  const isPast = revisions.end !== undefined;
  const own = await currentSettings(run, tree, { isStaged: staged });
  const settings = isPast ? await withTodaysWaivers(own, run) : own;
  const common = {
    baseline: against.length > 0 ? 'ref' : 'staged',
    defaultLevel: 'backwards',
    root: run.disk,
    settings,
    revisions,
  } as const;
  if (against.length === 0 && isSameTree(await first, tree)) return { ...common, isIdle: true, load: async () => {} };
  const project = openCurrent(run, tree, settings, isPast);
  return {
    ...common,
    history: historyOf(project, revisions),
    schemasMentioning: (words) => catalogueOf(project).mentioning(words),
    load: (visitor) => compareWithAll(project, revisions, first, visitor),
  };
}

export async function projectComparison(disk: Disk, request: ProjectRequest): Promise<Comparison> {
  const isAgainstGit = request.staged || request.against.length > 0;
  return isAgainstGit ? gitComparison(disk, request) : publishedComparison(await openWorkTree(disk, request));
}
