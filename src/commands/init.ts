import { warningLog } from '../base/errors.js';
import { discoverServices, openProject } from '../versions/project/project.js';
import type { ServiceConfig } from '../workspace/config/config.js';
import { addItems, addMember, editConfig } from '../workspace/config/edit.js';
import { CONFIG_FILE } from '../workspace/config/settings.js';
import { openDisk } from '../workspace/disk.js';
import { installHook } from '../workspace/git/hook.js';
import type { CommonOptions } from './options.js';
import { failForNoServices } from './project-versions.js';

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

/** Writes the services that discovery finds to the config. */
export async function init(options: InitOptions = {}): Promise<InitResult> {
  const log = warningLog();
  const disk = openDisk(options.cwd, log.warn);
  const project = await openProject(disk.cwd, log.warn);
  const configured = project.settings.config?.values.services;
  const found = configured?.length ? undefined : discoverServices(project);
  const services =
    found?.services.filter(({ sourcePath, generated }) => sourcePath?.length || generated) ?? configured ?? [];
  if (services.length === 0 && !(options.hook && found?.unclaimed.length))
    failForNoServices(project, found?.unclaimed ?? []);
  const hook = options.hook ? disk.label(project.disk.absolute(installHook(project.disk))) : undefined;
  const withSchema = (text: string) =>
    project.settings.config ? text : addMember(text, '$schema', JSON.stringify(SCHEMA));
  const written =
    found !== undefined && editConfig(project.disk, (text) => addItems(withSchema(text), 'services', services));
  return { file: disk.label(project.disk.absolute(CONFIG_FILE)), written, services, hook, warnings: log.all() };
}
