// The one loader: the root resources of an api module, from its services' sources or from its published files.
import { collecting, collectingAsync, fail, type Problem, problemAt, type Warn } from '../../base/errors.js';
import type { FileTree } from '../../base/file-tree.js';
import { startOf } from '../../base/source.js';
import type { Home } from '../../compat/compare.js';
import { fullNameOf } from '../../compat/pair-roots.js';
import { findPublishedFiles, type IdlFiles } from '../idl-files.js';
import type { ApiModule } from '../inventory/api-modules.js';
import { MAIN } from '../inventory/modules.js';
import { isJava } from '../inventory/resource-files.js';
import type { Service } from '../inventory/services.js';
import { failForSubmodule, labelOf, type Project, servicesOf } from '../project.js';
import { CONFIG_FILE } from '../project-root.js';
import { loadRoots } from '../roots.js';
import type { LoadedRoot } from '../visitor.js';
import { type Extracting, type Extraction, extractRoots, mergedRoots } from './extraction.js';
import { classOf, homeOf } from './homes.js';
import { codeTreesOf, filesAboveIn, openAll, schemaTreesOf, viewpointOf } from './search-paths.js';

export interface FileRoot extends LoadedRoot {
  /** Set if it was read from files and not extracted. */
  readonly files?: IdlFiles;
}

export interface ProjectRoot extends FileRoot {
  readonly home: Home;
  readonly api: ApiModule;
  /** Absent if it comes from published files. */
  readonly service?: Service;
}

export interface Failure {
  readonly service: Service;
  readonly problems: readonly Problem[];
  /** The Java files that were parsed before it failed. */
  readonly parsed: ReadonlySet<string>;
}

export interface Sources {
  readonly roots: ProjectRoot[];
  readonly failures: Failure[];
  readonly extractions: Map<Service, Extraction>;
}

type Files = ReadonlyMap<string, IdlFiles>;

export const rootsInFiles = (files: Files, resolverPath: readonly FileTree[], warn?: Warn): FileRoot[] =>
  [...loadRoots(files, resolverPath, { warn })].map(([stem, root]) => ({ ...root, stem, files: files.get(stem) }));

function generatedFiles(project: Project, folder: string): Files {
  const { tree, disk, isPast } = project;
  const versioned = findPublishedFiles(tree, folder);
  const label = labelOf(project, folder);
  return versioned.size > 0 || isPast || !disk.kindOf(label) ? versioned : findPublishedFiles(disk.folder(label));
}

async function generatedRoots(project: Project, service: Service, folder: string, warn: Warn): Promise<FileRoot[]> {
  const label = labelOf(project, folder);
  const files = generatedFiles(project, folder);
  const foreign = service.files.find(({ path }) => !isJava(path));
  const advice = "Run Gradle's generateRestModel task first.";
  if (files.size === 0 && foreign)
    fail(
      startOf(labelOf(project, foreign.path)),
      `Only Java resources can be extracted, and ${label} holds no IDL to use instead. ${advice}`,
    );
  if (files.size === 0) fail(startOf(label), `There is no IDL here. ${advice}`);
  if (!project.only)
    warn(
      `No IDL was extracted from Java for ${labelOf(project, service.api.path)}: it is taken from ${label}, which is only as fresh as the last Gradle build.`,
    );
  return rootsInFiles(files, await schemaTreesOf(project, viewpointOf(service)), warn);
}

function classPathAdvice({ only, settings }: Project): string {
  if (only) return `--class-path, or to "classPath" in ${only.json.source.path}`;
  const create = settings.config?.values.services?.length ? '' : ', which "restli-compat init" writes';
  return `--class-path, or to the service's "classPath" in ${CONFIG_FILE}${create}`;
}

async function javaRoots(project: Project, service: Service, extracting: Omit<Extracting, 'published'>) {
  const java = {
    name: service.name,
    resourcePackages: service.resourcePackages,
    sources: await openAll(project, service.sourcePath),
    dependencies: codeTreesOf(project, service),
    classPath: await openAll(project, [...project.classPath, ...service.classPath]),
    classPathAdvice: classPathAdvice(project),
    filesAbove: filesAboveIn(project),
    schemaTrees: await schemaTreesOf(project, viewpointOf(service)),
  };
  return extractRoots(java, { ...extracting, published: service.api.files });
}

export interface Loading {
  readonly warn: Warn;
  /** The other side's extraction of a service, if its Java is the same. */
  earlier?(service: Service): Extraction | undefined;
}

/** Loads services that publish to one api module. One that cannot be read does not stop the others. */
export async function loadSources(
  project: Project,
  services: readonly Service[],
  { warn, earlier }: Loading,
): Promise<Sources> {
  const byStem = new Map<string, ProjectRoot>();
  const failures: Failure[] = [];
  const extractions = new Map<Service, Extraction>();

  async function rootsOf(service: Service, parsed: Set<string>): Promise<FileRoot[]> {
    const hidden = project.tree.submoduleAround(service.api.path);
    if (hidden && !hidden.isReadable && !project.baselineOf) failForSubmodule(project, hidden.path);
    if (service.generated !== undefined) return generatedRoots(project, service, service.generated, warn);
    const { roots, extraction } = await javaRoots(project, service, { warn, parsed, earlier: earlier?.(service) });
    extractions.set(service, extraction);
    return roots;
  }

  for (const service of services) {
    const { api } = service;
    const problems: Problem[] = [];
    const parsed = new Set<string>();
    for (const root of (await collectingAsync(problems, () => rootsOf(service, parsed))) ?? []) {
      const { at } = root.resource;
      const known = byStem.get(root.stem);
      const other = known?.resource.at.source.path;
      const own = { ...root, api, service, home: homeOf(project, api, root, service) };
      if (!known) byStem.set(root.stem, own);
      else if (other === at.source.path) {
        const isOwner = service.files.some(({ path }) => labelOf(project, path) === other);
        byStem.set(root.stem, isOwner ? mergedRoots(own, known) : mergedRoots(known, own));
      } else
        problems.push(
          problemAt(
            at,
            `${other} publishes ${root.stem} to ${labelOf(project, api.path)} too. Rename one of the two resources.`,
          ),
        );
    }
    if (problems.length > 0) failures.push({ service, problems, parsed });
  }
  return { roots: [...byStem.values()], failures, extractions };
}

export async function schemaTreesOfApi(project: Project, api: ApiModule): Promise<FileTree[]> {
  const services = servicesOf(project, api);
  const viewpoints = services.length > 0 ? services.map(viewpointOf) : [{ set: { module: api.module, name: MAIN } }];
  const trees = await Promise.all(viewpoints.map((from) => schemaTreesOf(project, from)));
  return [...new Set(trees.flat())];
}

export interface Published {
  readonly roots: ProjectRoot[];
  /** By stem. */
  readonly failures: Map<string, Problem[]>;
}

/** Given `warn`, each restspec is held against its snapshot. */
export async function loadPublished(
  project: Project,
  api: ApiModule,
  stems: Iterable<string>,
  warn?: Warn,
): Promise<Published> {
  const wanted = new Set(stems);
  const files = [...api.files].filter(([stem]) => wanted.has(stem));
  const failures = new Map<string, Problem[]>();
  if (files.length === 0) return { roots: [], failures };
  const resolverPath = (await collectingAsync([], () => schemaTreesOfApi(project, api))) ?? [];
  function alone([stem, own]: [string, IdlFiles]): FileRoot[] {
    const problems: Problem[] = [];
    const roots = collecting(problems, () => rootsInFiles(new Map([[stem, own]]), resolverPath, warn));
    if (!roots) failures.set(stem, problems);
    return roots ?? [];
  }
  // Together they share their models.
  const roots = collecting([], () => rootsInFiles(new Map(files), resolverPath, warn)) ?? files.flatMap(alone);
  return { roots: roots.map((root) => ({ ...root, api, home: homeOf(project, api, root) })), failures };
}

/** Whether a published root is, by its class or its name, one of a service's resources. */
export const belongsTo = ({ files }: Service, { resource }: LoadedRoot): boolean =>
  files.some(({ className, name }) => className === classOf(resource) || name === fullNameOf(resource));

/** A service that shows no class may have any resource. */
export const mayBelongTo = (service: Service, root: LoadedRoot): boolean =>
  service.files.length === 0 || belongsTo(service, root);
