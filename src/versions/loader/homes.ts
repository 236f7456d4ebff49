// Where a service's resources belong, and how they are named in the account before they are read.
import { isAbsolute } from 'node:path';
import { isFile, joinPath } from '../../base/file-tree.js';
import type { Home } from '../../compat/compare.js';
import type { ChosenLevel } from '../../compat/levels.js';
import { type Part, strictest } from '../../compat/policy/overrides.js';
import { RESTSPEC_SUFFIX } from '../../idl/file-names.js';
import type { Resource } from '../../idl/model.js';
import { LEVEL_PROPERTY, levelOfProperty } from '../config/settings.js';
import { type ApiModule, isStemOf } from '../inventory/api-modules.js';
import type { Service } from '../inventory/services.js';
import { labelOf, type Project, servicesOf } from '../project.js';
import { keyOfRoot, type Visitor } from '../visitor.js';

/** The level that the Gradle properties of a module, or of a folder above it, set. */
export function levelOfModule(
  { only, modules }: Project,
  module: string,
  name = LEVEL_PROPERTY,
): ChosenLevel | undefined {
  const property = only ? undefined : modules.property(module, name);
  return property && levelOfProperty(property);
}

/** A baseline is judged by today's levels. */
function levelOfServices(project: Project, services: readonly Service[]): ChosenLevel | undefined {
  const levels = services.map(({ set }) => levelOfModule(project.baselineOf ?? project, set.module));
  return levels.every((level) => level !== undefined) ? strictest(levels) : undefined;
}

export const classOf = ({ resourceClass, doc }: Resource): string | undefined =>
  resourceClass ?? /generated from: ([\w.$]+)/.exec(doc ?? '')?.[1];

/** Where the source of a published resource is, or would most likely be. */
function sourceFileOf({ tree }: Project, services: readonly Service[], resource: Resource): string | undefined {
  const name = `${classOf(resource)?.replaceAll('.', '/') ?? resource.name}.java`;
  const folders = services.flatMap(({ sourcePath, set }) => (sourcePath.length > 0 ? sourcePath : [set.module]));
  const files = folders.map((folder) => joinPath(folder, name));
  return files.find((file) => !isAbsolute(file) && isFile(tree, file)) ?? files[0];
}

const publishedFileOf = ({ folders }: ApiModule, stem: string) => joinPath(folders.restspec, stem + RESTSPEC_SUFFIX);

/** `service` is the one that it was extracted from. */
export function homeOf(
  project: Project,
  api: ApiModule,
  root: { stem: string; resource: Resource },
  service?: Service,
): Home {
  const services = service ? [service] : servicesOf(project, api);
  const source = service && !service.generated ? undefined : sourceFileOf(project, services, root.resource);
  return {
    module: labelOf(project, api.module),
    files: [publishedFileOf(api, root.stem), ...(source ? [source] : [])].map((path) => labelOf(project, path)),
    level: levelOfServices(project, services),
  };
}

/** A root resource that is known only by its file. */
export interface Unread extends Part {
  readonly name: string;
  readonly key: string;
}

function unread(
  project: Project,
  api: ApiModule,
  name: string,
  files: readonly string[],
  services: readonly Service[],
): Unread {
  const stem = api.files.has(name) ? name : ([...api.files.keys()].find((each) => isStemOf(each, name)) ?? name);
  return {
    name,
    key: keyOfRoot({ stem, home: { module: labelOf(project, api.module) } }),
    names: [name],
    files: [publishedFileOf(api, stem), ...files].map((path) => labelOf(project, path)),
    level: levelOfServices(project, services),
  };
}

export const unreadPublished = (project: Project, api: ApiModule, stem: string): Unread => {
  const { restspec, snapshot } = api.files.get(stem) ?? {};
  const files = [restspec, snapshot].flatMap((file) => (file?.tree === project.tree ? [file.path] : []));
  return unread(project, api, stem, files, servicesOf(project, api));
};

/** A service that shows no resource class goes by what it has published, or else by its folder. */
export function unreadRootsOf(project: Project, service: Service): Unread[] {
  const { api, files, sourcePath, set } = service;
  const roots = files.filter(({ isSubresource }) => !isSubresource);
  if (roots.length > 0)
    return roots.map(({ name, className, path }) => unread(project, api, name ?? className, [path], [service]));
  const folder = sourcePath[0] ?? set.module;
  const names =
    api.files.size > 0 && servicesOf(project, api).length === 1 ? [...api.files.keys()] : [labelOf(project, folder)];
  return names.map((name) => unread(project, api, name, [folder], [service]));
}

export function leaveOutUnread({ account }: Visitor, roots: readonly Unread[], reason: string): void {
  for (const { name, key } of roots) account.leaveOut({ kind: 'resource', path: name, reason }, key);
}
