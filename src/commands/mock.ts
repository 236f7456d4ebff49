import { prettyJson } from '../base/data.js';
import { fail, warningLog } from '../base/errors.js';
import { type JsonNode, parseJson } from '../base/json-parser.js';
import type { MockHandler } from '../protocol/mock/handlers.js';
import type { MockServer } from '../protocol/mock/mock.js';
import { type Disk, openDisk } from '../workspace/disk.js';
import type { CommonOptions, Inputs, Paths } from './options.js';

export interface MockOptions extends Pick<CommonOptions, 'cwd'> {
  /** Restspecs or snapshots: files, folders or jars. With none, the project in `cwd`, as its sources have it. */
  inputs?: Inputs;
  resolverPath?: Paths;
  /** For a project: the classes that its resources use. */
  classPath?: Paths;
  /** Act as a server with `RestLiValidationFilter`. */
  validate?: boolean;
  /** The entities to start with, by their URLs, or the JSON file that has them. */
  data?: string | Readonly<Record<string, unknown>>;
  /** By the operation's path, as in a waiver: `photos.search`. */
  handlers?: Readonly<Record<string, MockHandler>>;
}

export interface Mock extends MockServer {
  warnings: string[];
}

function readSeeds(disk: Disk, data: MockOptions['data']): JsonNode | undefined {
  if (data === undefined) return undefined;
  return parseJson(typeof data === 'string' ? disk.read(data) : { path: '', text: prettyJson(data) });
}

/** A Rest.li server in memory, for the given IDL or for the project. */
export async function mock(options: MockOptions = {}): Promise<Mock> {
  // Loaded here, so that importing the library for a check does not load the router.
  const { loadServedRoots } = await import('./mock-inputs.js');
  const { createMock } = await import('../protocol/mock/mock.js');
  const log = warningLog();
  const disk = openDisk(options.cwd, log.warn);
  const seeds = readSeeds(disk, options.data);
  const roots = await loadServedRoots(disk, options);
  if (roots.length === 0) fail(undefined, 'There is no resource to serve. Name a restspec or a snapshot.');
  const { validate, handlers } = options;
  return { ...createMock(roots, { validate, handlers, seeds, warn: log.warn }), warnings: log.all() };
}
