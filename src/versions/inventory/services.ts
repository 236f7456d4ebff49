// Puts the resource classes that no config lists together as services, and finds where each publishes.

import { folderOf, isWithin, joinPath } from '../../base/file-tree.js';
import { groupedBy, once, remembered } from '../../base/lists.js';
import { namespaceOf, simpleName } from '../../schema/model.js';
import { type ApiModule, apiModuleOf } from './api-modules.js';
import { type Server, weighClaims } from './claims.js';
import type { IdlItem } from './gradle.js';
import type { Inventory } from './inventory.js';
import { closeness, isNamedLikeServer, MAIN, type Modules, type SourceSet } from './modules.js';
import { isJava, type ResourceFile } from './resource-files.js';
import type { Scope } from './scope.js';

/** Paths start at the top of the repository. One that lies outside it is absolute. */
export interface Service {
  readonly set: SourceSet;
  readonly api: ApiModule;
  readonly sourcePath: readonly string[];
  /** In place of sources: the IDL that Gradle wrote. */
  readonly generated?: string;
  /** These come before what the project's modules have. */
  readonly resolverPath: readonly string[];
  readonly classPath: readonly string[];
  readonly resourcePackages?: readonly string[];
  readonly name?: string;
  /** The files that it exports, as far as the inventory has them. */
  readonly files: readonly ResourceFile[];
  /**
   * `listed` is in the config. A `stray` has nothing published, and nothing says that it should have: it is compared
   * with git's versions, but starts no api module.
   */
  readonly standing: 'listed' | 'found' | 'stray';
}

export interface Grouping {
  readonly inventory: Inventory;
  readonly modules: Modules;
  readonly scope: Scope;
  /** It gains the api modules that have nothing published yet. */
  readonly apis: Map<string, ApiModule>;
  readonly listed: readonly Service[];
  /** Whether a folder on the disk holds IDL. */
  hasIdl(folder: string): boolean;
}

export const generatedFolderOf = ({ module, name }: SourceSet): string => joinPath(module, `src/${name}GeneratedRest`);

export const isSelected = ({ className }: ResourceFile, packages: readonly string[] | undefined): boolean =>
  !packages?.length || packages.some((name) => `${namespaceOf(className)}.`.startsWith(`${name}.`));

const keyOf = ({ module, name }: SourceSet) => `${name} ${module}`;

const rootsOf = (files: readonly ResourceFile[]) => [...new Set(files.map(({ root }) => root))];

/** As in Rest.li, the items of one API name are exported together. */
function merged(items: readonly IdlItem[]): Pick<Service, 'name' | 'resourcePackages'>[] {
  return [...groupedBy(items, ({ name }) => name)].map(([name, group]) => {
    const isRestricted = group.every(({ resourcePackages }) => resourcePackages);
    return {
      name,
      resourcePackages: isRestricted ? group.flatMap(({ resourcePackages = [] }) => resourcePackages) : undefined,
    };
  });
}

function serversOf({ inventory, modules, scope, listed }: Grouping): Server[] {
  const isListed = ({ path }: ResourceFile) =>
    listed.some(
      ({ sourcePath, generated, set }) =>
        sourcePath.some((folder) => isWithin(folder, path)) ||
        (generated && isWithin(joinPath(set.module, 'src'), path)),
    );
  const setOf = ({ root, path }: ResourceFile) => ({
    module: modules.moduleOf(root),
    name: scope(folderOf(path)) ?? MAIN,
  });
  const unlisted = inventory.resourceFiles.filter((file) => !isListed(file));
  return [...groupedBy(unlisted, (file) => keyOf(setOf(file))).values()].map((files) => ({
    set: setOf(files[0]),
    files,
  }));
}

export function findServices(grouping: Grouping): Service[] {
  const { inventory, modules, apis, listed, hasIdl } = grouping;
  const servers = serversOf(grouping);
  const apiAt = (set: SourceSet) => {
    const api = apiModuleOf(set, modules);
    return remembered(apis, api.path, () => api);
  };
  const itemsOf = ({ module, name }: SourceSet) =>
    modules.buildOf(module)?.idlItems.filter(({ sourceSet }) => sourceSet === name) ?? [];
  const published = once(() => [...apis.values()].filter(({ files }) => files.size > 0));

  const claims = weighClaims([...servers, ...listed], modules);

  /** The server that has the parent of one of this one's sub-resources. */
  function serverOfParent({ files, set }: Server): Server | undefined {
    const has = (server: Pick<Server, 'files'>, parent: string) =>
      server.files.some(({ className }) => simpleName(className) === parent);
    const parents = files.flatMap(({ parent }) => (parent && !has({ files }, parent) ? [parent] : []));
    const candidates = [...listed, ...servers].filter((other) => parents.some((parent) => has(other, parent)));
    return candidates.sort((a, b) => closeness(b.set.module, set.module) - closeness(a.set.module, set.module))[0];
  }

  function usualApiOf(server: Server): ApiModule {
    const { module, name } = server.set;
    const declared = modules.declaredApiOf(module);
    if (declared === undefined)
      return claims.publisherOf(server, published()) ?? apiAt({ module: modules.siblingApiOf(module) ?? module, name });
    const usual = apiAt({ module: declared, name });
    const inModule = () => published().filter((api) => api.module === declared);
    return usual.files.size > 0 ? usual : (claims.publisherOf(server, inModule()) ?? usual);
  }

  /** Sub-resources are published with their root. */
  function apiOfParent(server: Server): ApiModule | undefined {
    const hasRoots = server.files.some(({ isSubresource }) => !isSubresource);
    const parent =
      hasRoots || modules.declaredApiOf(server.set.module) !== undefined ? undefined : serverOfParent(server);
    return parent && (parent.api ?? usualApiOf(parent));
  }

  const apiOf = (server: Server) => apiOfParent(server) ?? usualApiOf(server);

  const someoneDeclares = once(() => modules.all().some((module) => modules.declaredApiOf(module) !== undefined));

  function standingOf(server: Server, api: ApiModule): Service['standing'] {
    const { module } = server.set;
    const isDeclared = modules.declaredApiOf(module) !== undefined;
    if (api.files.size > 0 && (isDeclared || claims.countOf(server, api) > 0)) return 'found';
    if (listed.length > 0) return 'stray';
    if (isDeclared || itemsOf(server.set).length > 0) return 'found';
    const isCopy = server.files.some((file) => claims.isPublishedIn(api, file));
    // Neither a snippet in the docs nor a template among a module's resources is compiled.
    const isCompiled =
      !/(?:^|\/)src\//.test(module) && server.files.some(({ root }) => /(?:^|\/)src\/[^/]+\/[^/]+$/.test(root));
    const looksLikeServer = isNamedLikeServer(module) && modules.siblingApiOf(module) !== undefined;
    if (isCopy || (published().length > 0 && !isCompiled && !looksLikeServer)) return 'stray';
    return looksLikeServer || !modules.buildOf(module) || !someoneDeclares() ? 'found' : 'stray';
  }

  function serviceOf(server: Server, api = apiOf(server)): Service {
    const standing = standingOf(server, api);
    // A stray stays out of the way of the api module's own servers, which may have resources of the same names.
    const isApart = standing === 'stray' && api.files.size > 0 && !apiOfParent(server);
    return {
      ...server,
      api: isApart ? apiAt(server.set) : api,
      sourcePath: rootsOf(server.files),
      resolverPath: [],
      classPath: [],
      standing,
    };
  }

  /** The packages of an IDL item also select resources in the modules that its server depends on. */
  function servicesOfItems(set: SourceSet): Service[] {
    const reach = new Set(modules.closureOf([set.module]));
    const own = servers.find((server) => keyOf(server.set) === keyOf(set))?.files ?? [];
    const borrowed = servers
      .filter(({ set: other }) => other.module !== set.module && other.name === MAIN && reach.has(other.module))
      .flatMap(({ files }) => files);
    const items = merged(itemsOf(set)).map((item) => {
      const files = [...own, ...(item.resourcePackages ? borrowed : [])];
      return { ...item, files: files.filter((file) => isSelected(file, item.resourcePackages)) };
    });
    const live = items.filter(({ files }) => files.length > 0);
    // Packages that select nothing are out of date, and would make every resource look removed.
    if (live.length === 0) return own.length > 0 ? [{ ...serviceOf({ set, files: own }), name: items[0]?.name }] : [];
    const api = apiOf({ set, files: live.flatMap(({ files }) => files) });
    return live.map((item) => ({ ...serviceOf({ set, files: item.files }, api), ...item }));
  }

  const isUnlisted = (module: string) => !listed.some(({ set }) => set.module === module);
  const exporters = new Map(servers.map(({ set }) => [keyOf(set), set]));
  for (const module of modules.all().filter(isUnlisted))
    if (itemsOf({ module, name: MAIN }).length > 0)
      exporters.set(keyOf({ module, name: MAIN }), { module, name: MAIN });
  const candidates = [...exporters.values()].flatMap(servicesOfItems);

  /** A library whose resources a server exports is no service of its own. */
  function isLibrary({ set, files, standing }: Service): boolean {
    if (modules.declaredApiOf(set.module) !== undefined) return false;
    const exporters = candidates.filter((other) => other.set.module !== set.module && other.resourcePackages);
    const isExported = (file: ResourceFile) => exporters.some((other) => other.files.includes(file));
    const isOnClassPath = ({ path }: ResourceFile) =>
      listed.some(({ classPath }) => classPath.some((folder) => isWithin(folder, path)));
    return files.some(isExported) || (standing === 'stray' && files.every(isOnClassPath));
  }

  /** Gradle's output has the resources of every language. Without it, those in Java can still be extracted. */
  function byLanguage(service: Service): Service[] {
    const inJava = service.files.filter(({ path }) => isJava(path));
    if (inJava.length === service.files.length) return [service];
    const fromOutput = { ...service, sourcePath: [], generated: generatedFolderOf(service.set) };
    if (inJava.length === 0 || hasIdl(fromOutput.generated)) return [fromOutput];
    const others = service.files.filter(({ path }) => !isJava(path));
    return [
      { ...service, files: inJava, sourcePath: rootsOf(inJava) },
      { ...fromOutput, files: others },
    ];
  }
  const services = candidates.filter((service) => !isLibrary(service)).flatMap(byLanguage);

  /** A server that shows no resource class: it lost its last one, or its resources are in no source that is read. */
  function ownerOf(api: ApiModule): Service[] {
    const isOwner = (module: string) =>
      (modules.declaredApiOf(module) ?? (isNamedLikeServer(module) && modules.siblingApiOf(module))) === api.module;
    const isServed = (module: string) => [...listed, ...services].some(({ set }) => set.module === module);
    const module = modules.all().find((candidate) => isOwner(candidate) && !isServed(candidate));
    if (module === undefined || apiModuleOf({ module: api.module, name: MAIN }, modules).path !== api.path) return [];
    const set = { module, name: MAIN };
    const roots = inventory.codeRoots().filter((root) => keyOf(root.set) === keyOf(set));
    const isInJava = roots.length > 0 && roots.every(({ files }) => files.every(isJava));
    const service = { ...serviceOf({ set, files: [] }, api), api, standing: 'found' as const };
    if (!isInJava && hasIdl(generatedFolderOf(set))) return [{ ...service, generated: generatedFolderOf(set) }];
    return [{ ...service, sourcePath: roots.map(({ path }) => path) }];
  }

  const served = new Set([...listed, ...services].map(({ api }) => api));
  return [
    ...services,
    ...published()
      .filter((api) => !served.has(api))
      .flatMap(ownerOf),
  ];
}
