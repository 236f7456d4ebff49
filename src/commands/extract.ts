import { fail, warningLog } from '../base/errors.js';
import { joinPath } from '../base/file-tree.js';
import { listed } from '../base/text.js';
import type { IdlFiles } from '../versions/idl-files.js';
import { GENERATED } from '../versions/project/modules.js';
import { findApiPackages, openProject } from '../versions/project/project.js';
import { artifactPath, splitClassPath } from '../workspace/class-path.js';
import { type Disk, filesAboveOn, openDisk, openResolverPath, openTrees, splitPaths } from '../workspace/disk.js';
import { type FileChanges, writeAll } from '../workspace/write.js';
import { existingIn, idlContents, leftOver } from './idl-contents.js';
import type { CommonOptions, Paths, Style } from './options.js';
import { eachPackage, failForNoServices, withResolverPath } from './project-versions.js';
import { type CurrentRoot, extractRoots, publishedFilesOf, serviceRoots } from './service-idl.js';

export interface ExtractOptions extends CommonOptions {
  /** Folders and sources jars with the resources and the classes that they use. By default, the project's services. */
  sourcePath?: Paths;
  /** Folders and data-template jars with the schemas. */
  resolverPath?: Paths;
  /** Jars, folders of classes or sources, and `group:artifact:version`, for the classes that the resources name. */
  classPath?: Paths;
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
  readonly roots: Map<string, CurrentRoot>;
  readonly published: Map<string, IdlFiles>;
}

const packagesOf = ({ resourcePackages }: ExtractOptions) =>
  resourcePackages === undefined
    ? undefined
    : [resourcePackages]
        .flat()
        .flatMap((names) => names.split(/[\s,]+/))
        .filter(Boolean);

async function fromPaths(disk: Disk, options: ExtractOptions): Promise<Map<string, Output>> {
  if (options.out === undefined) fail(undefined, '--source-path needs --out, the folder that gets idl/ and snapshot/.');
  const sources = await openTrees(disk, options.sourcePath);
  const schemaTrees = await openResolverPath(disk, options.resolverPath);
  const service = {
    sources,
    dependencies: [],
    schemaTrees,
    resourcePackages: packagesOf(options),
    name: options.name,
    classPath: await Promise.all(
      splitClassPath(options.classPath).map((entry) => disk.tree(artifactPath(entry) ?? entry)),
    ),
    classPathAdvice: '--class-path',
    filesAbove: filesAboveOn(disk),
  };
  const roots = await extractRoots(service, existingIn(disk, options.out), disk.warn);
  if (roots.size === 0)
    fail(
      undefined,
      `There is no Rest.li resource in ${listed(splitPaths(options.sourcePath))}. Check --source-path${options.resourcePackages ? ' and --resource-packages' : ''}.`,
    );
  return new Map([[disk.absolute(options.out), { roots, published: new Map() }]]);
}

async function fromProject(disk: Disk, options: ExtractOptions): Promise<Map<string, Output>> {
  const project = await openProject(disk.cwd, disk.warn);
  const { packages, unclaimed } = await findApiPackages(project);
  if (packages.length === 0) failForNoServices(project, unclaimed);
  const outputs = new Map<string, Output>();

  await eachPackage(
    withResolverPath(packages, await openResolverPath(disk, options.resolverPath)),
    options,
    async ({ api, services }) => {
      const published = publishedFilesOf(project, api);
      for (const service of services) {
        const module = service.sourcePath?.[0]?.replace(/\/?src\/main\/java$/, '');
        const besideSources =
          module !== undefined && module !== service.sourcePath?.[0] ? joinPath(module, GENERATED) : service.generated;
        const folder =
          options.out === undefined
            ? besideSources && project.disk.absolute(besideSources)
            : disk.absolute(options.out);
        const chosen = {
          ...service,
          resourcePackages: packagesOf(options) ?? service.resourcePackages,
          name: options.name ?? service.name,
        };
        const roots = await serviceRoots(project, chosen, published);
        if (!folder && roots.size > 0)
          fail(
            undefined,
            `The sources of ${api} are not in a src/main/java, so there is no usual place for their IDL. Give --out.`,
          );
        if (!folder || (service.generated && options.out === undefined)) continue;
        const output = outputs.get(folder) ?? { roots: new Map(), published: new Map() };
        outputs.set(folder, output);
        for (const [stem, files] of published) output.published.set(stem, files);
        for (const [stem, root] of roots) {
          if (output.roots.has(stem))
            fail(
              root.resource.at,
              `Another service has a resource ${stem} too, so they cannot share one --out. Leave --out out.`,
            );
          output.roots.set(stem, root);
        }
      }
    },
  );
  return outputs;
}

/** Writes a restspec and a snapshot for each root resource in Java sources. If any is refused, nothing is written. */
export async function extract(options: ExtractOptions = {}): Promise<ExtractResult> {
  const log = warningLog();
  const disk = openDisk(options.cwd, log.warn);
  const outputs = await (options.sourcePath === undefined ? fromProject : fromPaths)(disk, options);
  const plans = [...outputs].map(([folder, { roots, published }]) => {
    const existing = existingIn(disk, folder);
    const contents = new Map<string, string | Buffer | null>(
      idlContents(disk, roots, { existing, styledLike: published, style: options.style }),
    );
    // The default folder is build output, and a stale file there would hide a removal.
    for (const path of leftOver(existing, roots))
      if (options.clean || options.out === undefined) contents.set(path, null);
      else
        log.warn(
          `No resource accounts for ${disk.label(joinPath(folder, path))}, so it would hide a removal from a check. --clean removes it.`,
        );
    return [folder, contents] as const;
  });
  return { ...writeAll(disk, new Map(plans)), warnings: log.all() };
}
