// What `publish` compares, and what it then writes.
import { join } from 'node:path';
import { fail } from '../base/errors.js';
import { folderOf } from '../base/file-tree.js';
import { startOf } from '../base/source.js';
import { fullNameOf, type Pairing } from '../compat/pair-roots.js';
import { type Disk, openDisk, openResolverPath } from '../workspace/disk.js';
import { compareWithPublished, snapshotFoldersOf } from './baselines/against-published.js';
import type { Comparison } from './comparison.js';
import { settingsAround } from './config/settings.js';
import { foldersIn, type Plan } from './idl-contents.js';
import {
  FORMATS,
  type Format,
  findIdlFiles,
  findPublishedFiles,
  findPublishedFilesAt,
  type IdlFiles,
} from './idl-files.js';
import { type ApiModule, isStemOf } from './inventory/api-modules.js';
import { type ProjectRoot, rootsInFiles } from './loader/api-roots.js';
import { visitIdl } from './pair-comparison.js';
import { failForSubmodule, labelOf, openWorkTree, type Project, servedApis, servicesOf } from './project.js';
import { publishedComparison } from './project-comparison.js';
import type { PublishRequest } from './requests.js';

export interface Publication {
  /** Its working folder is the one that the written files are named from. */
  readonly disk: Disk;
  /** The folders to lock. */
  readonly folders: readonly string[];
  /** Reads afresh, since another run may have published meanwhile. Loading the comparison fills the plan. */
  open(plan: Plan): Promise<Comparison>;
}

const formatsFor = (request: PublishRequest): readonly Format[] => (request.idl === false ? ['snapshot'] : FORMATS);

export async function folderPublication(
  disk: Disk,
  from: string,
  to: string,
  request: PublishRequest,
): Promise<Publication> {
  if (!['folder', undefined].includes(disk.kindOf(to))) fail(startOf(disk.label(to)), '--to must be a folder.');
  const source = await disk.tree(from);
  const inFolders = findPublishedFiles(source);
  const files = inFolders.size > 0 ? inFolders : findIdlFiles(source, ['']);
  if (files.size === 0)
    fail(startOf(disk.label(from)), 'There is nothing to publish: this holds no restspec or snapshot. Check --from.');
  // The api module's schemas are the current ones.
  const beside = disk.kindOf(`${to}/pegasus`) === 'folder' ? [disk.folder(`${to}/pegasus`)] : [];
  const resolverPath = [...(await openResolverPath(disk, request.resolverPath)), ...beside];
  const formats = formatsFor(request);

  const open = async (plan: Plan): Promise<Comparison> => ({
    baseline: 'pair',
    defaultLevel: 'backwards',
    ...(await settingsAround(disk)),
    async load(visitor) {
      const fresh = openDisk(disk.cwd, disk.warn);
      const existing = fresh.kindOf(to) ? findPublishedFilesAt(fresh.folder(to)) : new Map<string, IdlFiles>();
      const current = rootsInFiles(files, resolverPath, disk.warn);
      // A first publish has nothing to break.
      if (existing.size > 0 && !visitor.levels?.isAllOff)
        visitIdl(visitor, { previous: rootsInFiles(existing, resolverPath), current });
      for (const root of current)
        plan.addRoot(root, {
          folders: foldersIn(to),
          existing: existing.get(root.stem),
          neighbours: existing,
          formats,
        });
      for (const [stem, old] of existing) if (!current.some((root) => root.stem === stem)) plan.remove(old, formats);
    },
  });
  return { disk, folders: [to], open };
}

/** As in Rest.li's plugin, `forcePublish` beats `noPublish`. */
function forbids(project: Project, api: ApiModule, prefix: 'rest.model' | 'rest.idl'): boolean {
  const isSet = (module: string, name: string) =>
    project.modules.property(module, `${prefix}.${name}`)?.value.toLowerCase() === 'true';
  return (
    !project.only &&
    servicesOf(project, api).some(({ set }) => isSet(set.module, 'noPublish') && !isSet(set.module, 'forcePublish'))
  );
}

function rootPlanner(project: Project, request: PublishRequest, plan: Plan) {
  const kept = new Set<IdlFiles>();
  function formatsOf(api: ApiModule): readonly Format[] {
    if (forbids(project, api, 'rest.model')) return [];
    return forbids(project, api, 'rest.idl') ? ['snapshot'] : formatsFor(request);
  }

  function add(current: ProjectRoot, previous?: ProjectRoot): void {
    const { api, stem } = previous ?? current;
    const existing = api.files.get(stem);
    // A prefix may be an API name that Gradle computes.
    const keepsName = !current.service?.name && isStemOf(stem, fullNameOf(current.resource));
    const renames = stem !== current.stem && !keepsName;
    const folders = {
      restspec: labelOf(project, api.folders.restspec),
      snapshot: labelOf(project, api.folders.snapshot),
    };
    if (existing) kept.add(existing);
    plan.addRoot(
      { ...current, stem: keepsName ? stem : current.stem },
      { folders, existing, renames, neighbours: api.files, formats: formatsOf(current.api) },
    );
  }

  return {
    takeRoots({ pairs, added }: Pairing<ProjectRoot>): void {
      for (const { previous, current } of pairs) add(current, previous);
      for (const root of added) add(root);
    },
    keep: (files: IdlFiles) => void kept.add(files),
    removeTheRest(): void {
      for (const [api] of servedApis(project)) {
        if (formatsOf(api).length === 0)
          project.disk.warn(`rest.model.noPublish is set, so nothing is published to ${labelOf(project, api.path)}.`);
        for (const files of api.files.values()) if (!kept.has(files)) plan.remove(files, formatsOf(api));
      }
    },
  };
}

export async function projectPublication(start: Disk, request: PublishRequest): Promise<Publication> {
  const first = await openWorkTree(start, request);
  const apis = servedApis(first).flatMap(([api]) => (forbids(first, api, 'rest.model') ? [] : [api.path]));
  for (const submodule of apis.flatMap((path) => first.tree.submoduleAround(path) ?? []))
    if (!first.disk.kindOf(join(labelOf(first, submodule.path), '.git'))) failForSubmodule(first, submodule.path);
  const snapshots = snapshotFoldersOf(first, request.schemas).map(({ path }) => folderOf(path));

  async function open(plan: Plan): Promise<Comparison> {
    const project = await openWorkTree(openDisk(start.cwd, start.warn), request);
    const { takeRoots, keep, removeTheRest } = rootPlanner(project, request, plan);
    return {
      ...publishedComparison(project),
      async load(visitor) {
        await compareWithPublished(project, visitor, {
          startsSnapshots: request.schemas === true,
          takeRoots,
          keep,
          async takeSchemas(folder, sources) {
            const { snapshotContents } = await import('./loader/schema-snapshot-folders.js');
            for (const [name, text] of snapshotContents(folder, sources))
              plan.put(join(labelOf(project, folder.path), name), text);
          },
        });
        removeTheRest();
      },
    };
  }
  return { disk: first.disk, folders: [...apis, ...snapshots].map((path) => labelOf(first, path)), open };
}
