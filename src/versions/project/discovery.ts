// Finds a project's services with no config.
import { fail } from '../../base/errors.js';
import { type FileTree, folderOf, isFolder, joinPath, listFiles, nameOf, subtree } from '../../base/file-tree.js';
import { type Source, startOf } from '../../base/source.js';
import { mayDeclareResource } from '../../extract/restli/candidates.js';
import type { ServiceConfig } from '../../workspace/config/config.js';
import { findPublishedFiles } from '../idl-files.js';
import { type IdlItem, withoutComments } from './gradle.js';
import { GENERATED, JAVA, MAIN, type Module, type Modules, PEGASUS } from './modules.js';

const SERVER_SUFFIX = /(?:^|[-_.])(?:server[-_.]impl|server|impl|service)$/;
const OTHER_LANGUAGES = /\.(?:kt|scala|groovy)$/;

/** The names that the api module beside a server may have, likeliest first. */
function siblingApis(folder: string): string[] {
  const name = nameOf(folder);
  const stem = nameOf(folder).replace(SERVER_SUFFIX, '');
  const names = [...(stem ? [`${stem}-api`, `${stem}-rest-api`] : []), `${name}-api`, 'api'];
  return folder === ''
    ? ['api']
    : [...names.map((sibling) => joinPath(folderOf(folder), sibling)), joinPath(folder, 'api')];
}

export interface Discovery {
  readonly services: ServiceConfig[];
  /** The api folders whose published files no service accounts for. */
  readonly unclaimed: string[];
}

/** `workTree` is where build output is looked for, since git has none. */
export function discover(tree: FileTree, workTree: FileTree, modules: Modules): Discovery {
  const published = new Map(
    modules.all
      .map(({ folder }) => [folder, findPublishedFiles(tree, joinPath(folder, MAIN))] as const)
      .filter(([, files]) => files.size > 0),
  );
  const folders = new Set(modules.all.map(({ folder }) => folder));
  const siblingOf = ({ folder }: Module) =>
    siblingApis(folder).find((api) => api !== folder && (folders.has(api) || isFolder(tree, api)));
  let publishedClasses: Map<string, string> | undefined;

  /** The module whose published files name one of these classes, or else one of these resources. */
  function publisherOf(resources: readonly Source[]): string | undefined {
    publishedClasses ??= new Map(
      [...published].flatMap(([folder, files]) =>
        [...files.values()].flatMap(({ restspec, snapshot }) => {
          const text = tree.read((restspec ?? snapshot)?.path ?? '').text;
          return [...text.matchAll(/(?:generated from: |"resourceClass" ?: ?")([\w.$]+)/g)].map(
            ([, name = '']) => [name, folder] as const,
          );
        }),
      ),
    );
    const classNames = resources.map(({ path }) =>
      path.slice(path.lastIndexOf(`${JAVA}/`) + JAVA.length + 1, -'.java'.length).replaceAll('/', '.'),
    );
    const stems = resources.flatMap(({ text }) => {
      const attributes = /@RestLi\w+\s*\(([^)]*)\)/.exec(text)?.[1] ?? '';
      const [namespace, name] = ['namespace', 'name'].map(
        (key) => new RegExp(`\\b${key}\\s*=\\s*"([^"]+)"`).exec(attributes)?.[1],
      );
      return name ? [namespace ? `${namespace}.${name}` : name] : [];
    });
    return (
      classNames.map((name) => publishedClasses?.get(name)).find((folder) => folder !== undefined) ??
      [...published].find(([, files]) => stems.some((stem) => files.has(stem)))?.[0]
    );
  }

  function servicesOf(module: Module): ServiceConfig[] {
    const { folder, build } = module;
    const main = subtree(tree, joinPath(folder, MAIN));
    const generated = joinPath(folder, GENERATED);
    const sources = ['java', 'kotlin', 'scala', 'groovy'].flatMap((language) =>
      listFiles(subtree(main, language), (name) => name.endsWith('.java') || OTHER_LANGUAGES.test(name)).map((path) =>
        joinPath(language, path),
      ),
    );
    const resources = sources
      .map((path) => main.read(path))
      .filter(({ text }) => mayDeclareResource(text) && mayDeclareResource(withoutComments(text)));
    const foreign = resources.find(({ path }) => OTHER_LANGUAGES.test(path));
    const output = findPublishedFiles(workTree, generated);
    const hasOnlyJava = sources.length > 0 && sources.every((path) => path.endsWith('.java'));
    const usesOutput =
      foreign !== undefined || (resources.length === 0 && output.size > 0 && !hasOnlyJava && !published.has(folder));
    if (foreign && output.size === 0)
      fail(
        startOf(foreign.path),
        `Only Java resources can be extracted, and ${generated} holds no IDL to use instead. Run Gradle's generateRestModel task first.`,
      );
    if (resources.length === 0 && !usesOutput) return [];

    const declared = module.apiProject === undefined ? undefined : modules.folderOf(module.apiProject, module);
    const matching = () =>
      usesOutput
        ? [...published].find(([, files]) => [...output.keys()].some((stem) => files.has(stem)))?.[0]
        : publisherOf(resources);
    const api = declared ?? matching() ?? siblingOf(module) ?? folder;
    const resolverPath = modules
      .closureOf([api, folder])
      .map((dependency) => joinPath(dependency, PEGASUS))
      .filter((path) => isFolder(tree, path));
    if (usesOutput) return [{ generated, resolverPath, api: joinPath(api, MAIN) }];
    const selects = (name: string) =>
      resources.some(({ path }) => path.includes(`${JAVA}/${name.replaceAll('.', '/')}/`));
    const items = build?.idlItems ?? [];
    // Packages that select nothing are out of date, and would make every resource look removed.
    const isStale = !items.some(({ resourcePackages }) => resourcePackages?.some(selects) ?? true);
    return (isStale ? [{ name: items[0]?.name }] : items).map((item: IdlItem) => ({
      sourcePath: [joinPath(folder, JAVA)],
      resolverPath,
      api: joinPath(api, MAIN),
      ...item,
    }));
  }

  const searched = new Map<Module, ServiceConfig[]>();
  const search = (candidates: readonly Module[]) => {
    for (const module of candidates) if (!searched.has(module)) searched.set(module, servicesOf(module));
  };
  const services = () => modules.all.flatMap((module) => searched.get(module) ?? []);
  const unclaimed = () =>
    [...published.keys()].filter((folder) => !services().some(({ api }) => api === joinPath(folder, MAIN)));

  const libraries = new Set(
    modules.closureOf(modules.all.filter(({ apiProject }) => apiProject).map(({ folder }) => folder)),
  );
  // Reading every Java file of a large repository would take longer than the check, so Gradle's hints go first.
  const looksLikeServer = (module: Module) =>
    !module.build ||
    module.apiProject ||
    module.build.idlItems.length > 0 ||
    // Libraries use restli-server too, but a server depends on them.
    (module.build.usesRestliServer && !libraries.has(module.folder)) ||
    (siblingOf(module) && SERVER_SUFFIX.test(nameOf(module.folder)));
  search(modules.all.filter(looksLikeServer));
  if (services().length === 0 || unclaimed().length > 0 || !modules.all.some(({ apiProject }) => apiProject))
    search(modules.all);

  // A server whose last resource was deleted is still the owner of its published files.
  const emptied = unclaimed().flatMap((api) => {
    const owns = (module: Module) =>
      module.apiProject
        ? modules.folderOf(module.apiProject, module) === api
        : SERVER_SUFFIX.test(nameOf(module.folder)) && siblingOf(module) === api;
    const owner = modules.all.find(owns);
    return owner
      ? [
          {
            sourcePath: [joinPath(owner.folder, JAVA)].filter((path) => isFolder(tree, path)),
            api: joinPath(api, MAIN),
          },
        ]
      : [];
  });
  const apis = unclaimed().map((folder) => joinPath(folder, MAIN));
  return {
    services: [...services(), ...emptied],
    unclaimed: apis.filter((api) => !emptied.some((service) => service.api === api)),
  };
}
