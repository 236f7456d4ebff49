import { fail, warningLog } from '../base/errors.js';
import { type FileTree, isFile } from '../base/file-tree.js';
import { startOf } from '../base/source.js';
import type { Report } from '../compat/finding.js';
import type { Level } from '../compat/levels.js';
import { findIdlFiles, findPublishedFiles, findPublishedFilesAt, type IdlFiles } from '../versions/idl-files.js';
import {
  findApiPackages,
  openProject,
  type Project,
  type Service,
  schemaTreesOf,
} from '../versions/project/project.js';
import { loadPreviousRoots } from '../versions/roots.js';
import { gradleProperty } from '../workspace/config/gradle-properties.js';
import { GRADLE_PROPERTIES, type Settings } from '../workspace/config/settings.js';
import { type Disk, openDisk, openResolverPath } from '../workspace/disk.js';
import { withLocks } from '../workspace/lock.js';
import { type Contents, type FileChanges, writeAll } from '../workspace/write.js';
import { idlContents, leftOver } from './idl-contents.js';
import { createJudge } from './judge.js';
import { type Invocation, nextSteps } from './next-steps.js';
import type { CommonOptions, JudgeOptions, Paths, Style } from './options.js';
import { eachPackage, failForNoServices, withResolverPath } from './project-versions.js';
import { type CurrentRoot, currentRoots, withFiles } from './service-idl.js';
import { settingsAround } from './versions.js';

export interface PublishOptions extends CommonOptions, JudgeOptions {
  /** Two folders that each hold `idl/` and `snapshot/`. By default, the project's sources and its api modules. */
  from?: string;
  to?: string;
  resolverPath?: Paths;
  /** Say what would change, and write nothing. */
  dryRun?: boolean;
  /** By default, that of the published files. */
  style?: Style;
}

/** The check's report, with the files that were changed, or would be in a dry run. */
export interface PublishResult extends Report, FileChanges {
  /** False if the check failed, in a dry run, and under `rest.model.noPublish`. */
  published: boolean;
}

/** One folder to publish to. */
interface Target {
  readonly api: string;
  readonly resolverPath: readonly FileTree[];
  readonly isOptedOut?: boolean;
  current(published: ReadonlyMap<string, IdlFiles>): Promise<ReadonlyMap<string, CurrentRoot>>;
}

interface Job {
  readonly disk: Disk;
  readonly settings: Settings;
  readonly baseline: 'pair' | 'published';
  readonly defaultLevel: Level;
  readonly invocation: Invocation;
  readonly targets: readonly Target[];
}

async function folderJob(disk: Disk, { from, to, resolverPath: paths }: PublishOptions): Promise<Job> {
  if (from === undefined || to === undefined)
    fail(undefined, '--from and --to go together. Give both, or neither to publish the project.');
  if (!['folder', undefined].includes(disk.kindOf(to))) fail(startOf(disk.label(to)), '--to must be a folder.');
  const source = await disk.tree(from);
  const inFolders = findPublishedFiles(source);
  const files = inFolders.size > 0 ? inFolders : findIdlFiles(source, ['']);
  if (files.size === 0)
    fail(startOf(disk.label(from)), 'There is nothing to publish: this holds no restspec or snapshot. Check --from.');
  // The api module's schemas are the current ones.
  const beside = disk.kindOf(`${to}/pegasus`) === 'folder' ? [disk.folder(`${to}/pegasus`)] : [];
  const resolverPath = [...(await openResolverPath(disk, paths)), ...beside];
  return {
    disk,
    settings: (await settingsAround(disk)).settings,
    baseline: 'pair',
    defaultLevel: 'backwards',
    invocation: { inputs: [to, from], publish: ['--from', from, '--to', to] },
    targets: [{ api: to, resolverPath, current: async () => withFiles(files, resolverPath, disk.warn) }],
  };
}

function isOptedOut({ tree, settings }: Project, { sourcePath = [], generated }: Service): boolean {
  const own = (sourcePath[0] ?? generated ?? '').replace(/src\/main.*$/, '') + GRADLE_PROPERTIES;
  const files = [isFile(tree, own) ? tree.read(own) : undefined, settings.gradleProperties];
  const [property] = files.flatMap((source) => (source && gradleProperty(source, 'rest.model.noPublish')) ?? []);
  return property?.value.toLowerCase() === 'true';
}

async function projectJob(start: Disk, options: PublishOptions): Promise<Job> {
  const project = await openProject(start.cwd, start.warn);
  const { packages, unclaimed } = await findApiPackages(project);
  if (packages.length === 0) failForNoServices(project, unclaimed);

  const targets = withResolverPath(packages, await openResolverPath(start, options.resolverPath)).map(
    (apiPackage): Target => ({
      api: apiPackage.api,
      resolverPath: schemaTreesOf(apiPackage),
      isOptedOut: apiPackage.services.some((service) => isOptedOut(project, service)),
      current: (published) => currentRoots(project, apiPackage, published),
    }),
  );
  return {
    disk: project.disk,
    settings: project.settings,
    baseline: 'published',
    defaultLevel: 'equivalent',
    invocation: { inputs: [], publish: [] },
    targets,
  };
}

/** Checks the new IDL against the published files, and replaces them only if the level passes. */
export async function publish(options: PublishOptions = {}): Promise<PublishResult> {
  const log = warningLog();
  const job = await (options.from === undefined && options.to === undefined ? projectJob : folderJob)(
    openDisk(options.cwd, log.warn),
    options,
  );
  const judge = createJudge(options, job.settings, job.defaultLevel, log.warn);

  async function checkAndWrite(): Promise<PublishResult> {
    // Another run may have published while this one waited, so what is there is read afresh.
    const disk = openDisk(job.disk.cwd, log.warn);
    const plans = new Map<string, Contents>();
    await eachPackage(job.targets, options, async ({ api, resolverPath, current, isOptedOut }) => {
      const existing = disk.kindOf(api) ? findPublishedFilesAt(disk.folder(api)) : new Map<string, IdlFiles>();
      const roots = await current(existing);
      // A first publish has nothing to break.
      if (existing.size > 0 && judge.level !== 'off')
        judge.compare({ kind: 'idl', previous: loadPreviousRoots(existing, resolverPath), current: roots });
      const removals = leftOver(existing, roots).map((path) => [path, null] as const);
      if (isOptedOut) log.warn(`rest.model.noPublish is set, so nothing is published to ${api}.`);
      else
        plans.set(
          api,
          new Map<string, string | Buffer | null>([
            ...idlContents(disk, roots, { existing, style: options.style }),
            ...removals,
          ]),
        );
    });
    const report = await judge.conclude(job.baseline);
    const changes = report.ok ? writeAll(disk, plans, options) : { written: [], removed: [], unchanged: [] };
    const next = report.ok ? [] : nextSteps(report, { ...job.invocation, cwd: options.cwd });
    return {
      ...report,
      warnings: log.all(),
      next,
      ...changes,
      published: report.ok && !options.dryRun && plans.size > 0,
    };
  }

  const folders = job.targets.filter((target) => !target.isOptedOut).map(({ api }) => api);
  return withLocks(job.disk, options.dryRun ? [] : folders, checkAndWrite);
}
