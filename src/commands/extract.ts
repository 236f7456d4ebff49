import { isAbsolute } from 'node:path';
import { fail, failIfAny, type Problem, warningLog } from '../base/errors.js';
import { remembered } from '../base/lists.js';
import { listed } from '../base/text.js';
import { existingIn, foldersIn, startPlan } from '../versions/idl-contents.js';
import { FORMATS, type IdlFiles } from '../versions/idl-files.js';
import { generatedFolderOf, type Service } from '../versions/inventory/services.js';
import { type FileRoot, loadSources } from '../versions/loader/api-roots.js';
import { extractRoots } from '../versions/loader/extraction.js';
import { failForNoServices, labelOf, openWorkTree, type Project, servedApis } from '../versions/project.js';
import type { ProjectOptions } from '../versions/requests.js';
import { artifactPath, splitClassPath } from '../workspace/class-path.js';
import {
  type Disk,
  filesAboveOn,
  isJar,
  openDisk,
  openResolverPath,
  openTrees,
  splitPaths,
} from '../workspace/disk.js';
import { type FileChanges, writeAll } from '../workspace/write.js';
import type { CommonOptions, Paths, Style } from './options.js';

export interface ExtractOptions extends CommonOptions, ProjectOptions {
  /** Folders and sources jars with the resources and the classes that they use. By default, the project's services. */
  sourcePath?: Paths;
  /** Gets `idl/` and `snapshot/`. In a project it is each server's `src/mainGeneratedRest` by default. */
  out?: string;
  /** Export only the resources in these Java packages and below. */
  resourcePackages?: string | readonly string[];
  /** The API name, which prefixes the names of the files. */
  name?: string;
  /** By default `current`, or in a project that of the published files. */
  style?: Style;
  /** Remove the IDL files in `out` that no resource accounts for. */
  clean?: boolean;
}

export interface ExtractResult extends FileChanges {
  warnings: string[];
}

/** What goes to one output folder. */
interface Output {
  readonly roots: Map<string, FileRoot>;
  readonly published: Map<string, IdlFiles>;
}

const packagesOf = ({ resourcePackages }: ExtractOptions) =>
  resourcePackages === undefined
    ? undefined
    : [resourcePackages]
        .flat()
        .flatMap((names) => names.split(/[\s,]+/))
        .filter(Boolean);

/** As in Rest.li, a module need not have the schemas that its path allows for. A type that is missing is still an error. */
function existingResolverPath(disk: Disk, { resolverPath }: ExtractOptions): string[] {
  return splitPaths(resolverPath).filter((path) => {
    if (!disk.kindOf(path))
      disk.warn(`There is no folder or jar ${disk.label(path)}, so it was left off the resolver path.`);
    return disk.kindOf(path);
  });
}

async function fromPaths(disk: Disk, options: ExtractOptions): Promise<Map<string, Output>> {
  if (options.out === undefined) fail(undefined, '--source-path needs --out, the folder that gets idl/ and snapshot/.');
  const java = {
    sources: await openTrees(disk, options.sourcePath),
    schemaTrees: await openResolverPath(disk, existingResolverPath(disk, options)),
    resourcePackages: packagesOf(options),
    name: options.name,
    classPath: await Promise.all(
      splitClassPath(options.classPath).map((entry) => disk.library(artifactPath(entry) ?? entry)),
    ),
    classPathAdvice: '--class-path',
    filesAbove: filesAboveOn(disk),
  };
  const { roots } = await extractRoots(java, { published: existingIn(disk, options.out), warn: disk.warn });
  if (roots.length === 0)
    fail(
      undefined,
      `There is no Rest.li resource in ${listed(splitPaths(options.sourcePath))}. Check --source-path${options.resourcePackages ? ' and --resource-packages' : ''}.`,
    );
  return new Map([
    [disk.absolute(options.out), { roots: new Map(roots.map((root) => [root.stem, root])), published: new Map() }],
  ]);
}

/** Where Gradle would write a service's IDL. */
function usualFolderOf(project: Project, { sourcePath, set, api }: Service): string {
  if (sourcePath.length > 0 && sourcePath.every((path) => isAbsolute(path) || isJar(path)))
    fail(
      undefined,
      `The sources of ${labelOf(project, api.path)} are in no module of this project, so there is no usual place for their IDL. Give --out.`,
    );
  return project.disk.absolute(labelOf(project, generatedFolderOf(set)));
}

function addRoots({ roots }: Output, added: readonly FileRoot[]): void {
  for (const root of added) {
    if (roots.has(root.stem))
      fail(
        root.resource.at,
        `Another service has a resource ${root.stem} too, so they cannot share one --out. Leave --out out.`,
      );
    roots.set(root.stem, root);
  }
}

async function fromProject(disk: Disk, options: ExtractOptions): Promise<Map<string, Output>> {
  const project = await openWorkTree(disk, options);
  const apis = servedApis(project);
  if (apis.length === 0 && !project.only) failForNoServices(project, 'extract');
  const outputs = new Map<string, Output>();
  const problems: Problem[] = [];
  for (const [done, [api, services]] of apis.entries()) {
    options.onProgress?.({ done, total: apis.length, label: labelOf(project, api.path) });
    const chosen = services.map((service) => ({
      ...service,
      resourcePackages: packagesOf(options) ?? service.resourcePackages,
      name: options.name ?? service.name,
    }));
    const { roots, failures } = await loadSources(project, chosen, disk);
    problems.push(...failures.flatMap((failure) => failure.problems));
    for (const service of chosen.filter(({ generated }) => generated === undefined || options.out !== undefined)) {
      const folder = options.out === undefined ? usualFolderOf(project, service) : disk.absolute(options.out);
      const output = remembered(outputs, folder, () => ({ roots: new Map(), published: new Map() }));
      for (const [stem, files] of api.files) output.published.set(stem, files);
      addRoots(
        output,
        roots.filter((root) => root.service === service),
      );
    }
  }
  failIfAny(problems);
  return outputs;
}

/** Writes a restspec and a snapshot for each root resource in Java sources. If any is refused, nothing is written. */
export async function extract(options: ExtractOptions = {}): Promise<ExtractResult> {
  const log = warningLog();
  const disk = openDisk(options.cwd, log.warn);
  const outputs = await (options.sourcePath === undefined ? fromProject : fromPaths)(disk, options);
  const plan = startPlan(disk, options.style);
  for (const [folder, { roots, published }] of outputs) {
    const existing = existingIn(disk, folder);
    for (const [stem, root] of roots)
      plan.addRoot(root, {
        folders: foldersIn(folder),
        existing: existing.get(stem),
        styledLike: published.get(stem) ?? {},
        neighbours: published,
      });
    for (const [, files] of [...existing].filter(([stem]) => !roots.has(stem))) {
      // The default folder is build output, and a stale file there would hide a removal.
      if (options.clean || options.out === undefined) plan.remove(files);
      else
        for (const { tree, path } of FORMATS.flatMap((format) => files[format] ?? []))
          log.warn(
            `No resource accounts for ${tree.label(path)}, so it would hide a removal from a check. --clean removes it.`,
          );
    }
  }
  return { ...writeAll(disk, plan.byFolder()), warnings: log.all() };
}
