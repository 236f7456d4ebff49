// Which api module holds the published files of a server that does not say.
import { groupedBy, once, remembered } from '../../base/lists.js';
import { compareText } from '../../base/text.js';
import { type ApiModule, isStemOf, publishedClasses } from './api-modules.js';
import { closeness, isNamedLikeServer, type Modules, type SourceSet } from './modules.js';
import type { ResourceFile } from './resource-files.js';

/** The resource files of one source set. */
export interface Server {
  readonly set: SourceSet;
  readonly files: readonly ResourceFile[];
  /** Set if the config lists it. */
  readonly api?: ApiModule;
}

export interface Claims {
  /** Whether an api module has published this resource, be it as this server's or as a namesake's. */
  isPublishedIn(api: ApiModule, file: ResourceFile): boolean;
  /** How many of a server's resources an api module has, less those to which another server has the better claim. */
  countOf(server: Server, api: ApiModule): number;
  /** The candidate with the most of them. */
  publisherOf(server: Server, candidates: readonly ApiModule[]): ApiModule | undefined;
}

/** Samples and fakes repeat the resources of the real server, and so do two copies of a project. */
export function weighClaims(servers: readonly Server[], modules: Modules): Claims {
  const namesOf = ({ name, className }: ResourceFile) => (name ? [name, className] : [className]);
  const holders = once(() =>
    groupedBy(
      servers.flatMap((server) =>
        server.files.flatMap((file) => namesOf(file).map((name) => ({ name, server, file }))),
      ),
      ({ name }) => name,
    ),
  );
  const stems = new Map<ApiModule, string[]>();
  const isPublishedIn = (api: ApiModule, { name, className }: ResourceFile) =>
    (name !== undefined && remembered(stems, api, () => [...api.files.keys()]).some((stem) => isStemOf(stem, name))) ||
    publishedClasses(api).has(className);

  /** The weightiest evidence first. */
  function evidenceFor({ set: { module }, api: listed }: Server, file: ResourceFile, api: ApiModule): number[] {
    const declared = modules.declaredApiOf(module);
    const isBound = listed ? listed === api : declared === api.module;
    const commitment = listed || declared !== undefined ? 2 * Number(isBound) - 1 : 0;
    const likeness = [
      publishedClasses(api).has(file.className),
      isNamedLikeServer(module),
      /src\/main\//.test(file.root),
    ];
    return [commitment, closeness(module, api.path), ...likeness.map(Number), -module.split('/').length];
  }

  function isOutranked(server: Server, file: ResourceFile, api: ApiModule): boolean {
    const rivals = namesOf(file).flatMap((name) => holders().get(name) ?? []);
    return rivals.some((rival) => {
      if (rival.file === file || rival.server.set.module === server.set.module) return false;
      const own = evidenceFor(server, file, api);
      const lead = evidenceFor(rival.server, rival.file, api).map((weight, index) => weight - (own[index] ?? 0));
      return (lead.find(Boolean) ?? compareText(file.path, rival.file.path)) > 0;
    });
  }

  const countOf = (server: Server, api: ApiModule) =>
    server.files.filter((file) => isPublishedIn(api, file) && !isOutranked(server, file, api)).length;

  function publisherOf(server: Server, candidates: readonly ApiModule[]): ApiModule | undefined {
    const nearness = (api: ApiModule) => closeness(server.set.module, api.path);
    const [best] = candidates
      .map((api) => ({ api, count: countOf(server, api), isUsual: Number(/src\/\w+$/.test(api.path)) }))
      .filter(({ count }) => count > 0)
      .sort((a, b) => b.isUsual - a.isUsual || b.count - a.count || nearness(b.api) - nearness(a.api));
    return best?.api;
  }

  return { isPublishedIn, countOf, publisherOf };
}
