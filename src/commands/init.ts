import { warningLog } from '../base/errors.js';
import type { ServiceConfig } from '../versions/config/config.js';
import { addItems, addMember, editConfig } from '../versions/config/edit.js';
import { foldersAt } from '../versions/inventory/api-modules.js';
import { mapPaths } from '../versions/inventory/listed-services.js';
import type { Service } from '../versions/inventory/services.js';
import { dependenciesOf, nearestFirst, viewpointOf } from '../versions/loader/search-paths.js';
import {
  ENDINGS_THAT_MATTER,
  failForNoServices,
  labelOf,
  openWorkTree,
  type Project,
  servedApis,
} from '../versions/project.js';
import { CONFIG_FILE, repositoryRoot } from '../versions/project-root.js';
import { openDisk } from '../workspace/disk.js';
import { installHook } from '../workspace/git/hook.js';
import type { CommonOptions } from './options.js';

export interface InitOptions extends CommonOptions {
  /** Also install the git pre-commit hook. */
  hook?: boolean;
}

export interface InitResult {
  /** The config file, and whether this call changed it. One that already lists services is left alone. */
  file: string;
  written: boolean;
  services: ServiceConfig[];
  hook?: string;
  warnings: string[];
}

const SCHEMA = './node_modules/restli-compat/schemas/config.schema.json';

function entryFor(project: Project, service: Service): ServiceConfig {
  const { api, sourcePath, generated, name, resourcePackages } = service;
  const from = viewpointOf(service);
  const modules = dependenciesOf(project, from);
  const schemaRoots = nearestFirst(project, project.inventory.schemaRoots(), from).filter(({ set }) =>
    modules.includes(set.module),
  );
  const usual = foldersAt(api.path);
  const entry = {
    ...(generated === undefined ? { sourcePath: [...sourcePath] } : { generated }),
    resolverPath: schemaRoots.map(({ path }) => path),
    api: api.path,
    ...(api.folders.restspec !== usual.restspec && { idlDir: api.folders.restspec }),
    ...(api.folders.snapshot !== usual.snapshot && { snapshotDir: api.folders.snapshot }),
    ...(name && { name }),
    ...(resourcePackages && { resourcePackages: [...resourcePackages] }),
  };
  return JSON.parse(JSON.stringify(mapPaths(entry, (path) => labelOf(project, path))));
}

/** Writes the project's services to the config. */
export async function init(options: InitOptions = {}): Promise<InitResult> {
  const log = warningLog();
  const disk = openDisk(options.cwd, log.warn);
  const project = await openWorkTree(disk, {});
  const { config } = project.settings;
  const configured = config?.values.services ?? [];
  const found = servedApis(project)
    .flatMap(([, services]) => services)
    .filter(({ sourcePath, generated }) => sourcePath.length > 0 || generated !== undefined)
    .map((service) => entryFor(project, service));
  const services = configured.length > 0 ? configured : found;
  const hasOtherApi = project.apis.size + project.inventory.schemaRoots().length > 0;
  if (services.length === 0 && !(options.hook && hasOtherApi)) failForNoServices(project);
  const hook = options.hook
    ? installHook(project.disk, repositoryRoot(project.disk.cwd), ENDINGS_THAT_MATTER)
    : undefined;
  const withSchema = (text: string) => (config ? text : addMember(text, '$schema', JSON.stringify(SCHEMA)));
  const written =
    configured.length === 0 && editConfig(project.disk, (text) => addItems(withSchema(text), 'services', found));
  const file = disk.label(project.disk.absolute(CONFIG_FILE));
  return { file, written, services, hook: hook && disk.label(hook), warnings: log.all() };
}
