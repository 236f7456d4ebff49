// OpenAPI allows one operation for each path and verb, and Rest.li tells many apart by their query.
// A mapping gives each of those a path of its own, with a mark that never reaches the server.
import type { Warn } from '../../base/errors.js';
import type { Resource } from '../../idl/model.js';
import type { Schemas } from '../../schema/model.js';
import { type Callable, isKeyless } from '../operations.js';
import { isScalar, isScalarList, type QueryStyle, queryParameters, takesIds } from './parameters.js';
import { hasScalarKey, type KeyUse, type PathKey, spelledKey, wholeKey } from './path-keys.js';

export type MappingName = 'swagger' | 'fragment';

export interface Mapping {
  marked(path: string, mark: string): string;
  key(use: KeyUse): PathKey;
  /** `keyed` holds the resources whose keys are in the request, the operation's own last. */
  queryStyle(callable: Callable, keyed: readonly Resource[]): QueryStyle;
  alternativeKeys(callable: Callable, keyed: readonly Resource[]): string[];
}

const alternativeKeysOf = ({ alternativeKeys = [] }: Resource): string[] => alternativeKeys.map(({ name }) => name);

/** `/photos#q=search`. Few tools drop the fragment before they add the query. */
const fragmentMapping = (schemas: Schemas): Mapping => ({
  marked: (path, mark) => `${path}#${mark}`,
  key: (use) => wholeKey(use, schemas),
  queryStyle: () => 'notation',
  alternativeKeys: (callable) =>
    isKeyless(callable) || callable.keyParts.length > 0 ? [] : alternativeKeysOf(callable.resource),
});

/** Protocol 1 serves where there is a list to send, and nothing that needs the notation. */
function swaggerQueryStyle(callable: Callable, keyed: readonly Resource[], schemas: Schemas): QueryStyle {
  const structured = queryParameters(callable).filter(({ type }) => !isScalar(type.type, schemas));
  const hasList = takesIds(callable) || structured.length > 0;
  const isFlat =
    structured.every(({ type }) => isScalarList(type.type, schemas)) &&
    keyed.every((resource) => hasScalarKey(resource, schemas));
  // The new key comes back in a header that protocol 1 names otherwise.
  return hasList && isFlat && callable.kind !== 'create' ? 'repeated' : 'raw-notation';
}

/** The server reads every key of a request as the kind that `altkey` names, and a spelled key has no place for one. */
function sharedAlternativeKeys(callable: Callable, keyed: readonly Resource[], schemas: Schemas): string[] {
  const isOwnInPath = callable.onEntity || callable.keyParts.length > 0;
  const inPath = keyed.filter((resource) => resource !== callable.resource || isOwnInPath);
  if (!keyed[0] || !inPath.every((resource) => hasScalarKey(resource, schemas))) return [];
  return alternativeKeysOf(keyed[0]).filter((name) => keyed.every((other) => alternativeKeysOf(other).includes(name)));
}

/**
 * `/photos/q=search/..`, which a URL parser resolves to `/photos/`, and Rest.li ignores a last slash.
 * A `?` would read better, but no path may hold one, and swagger-client then fills in none of its parameters.
 */
const swaggerMapping = (schemas: Schemas, warn: Warn): Mapping => ({
  marked: (path, mark) => `${path.replace(/\/$/, '')}/${mark}/..`,
  key(use) {
    const spelled = spelledKey(use, schemas);
    if (!spelled)
      warn(
        `The key of ${use.resource.name} has no fixed shape, so it is one parameter, whose brackets Swagger UI will escape and the server refuse.`,
        use.resource.at,
      );
    return spelled ?? wholeKey(use, schemas);
  },
  queryStyle: (callable, keyed) => swaggerQueryStyle(callable, keyed, schemas),
  alternativeKeys: (callable, keyed) => sharedAlternativeKeys(callable, keyed, schemas),
});

export const mappingFor = (name: MappingName, schemas: Schemas, warn: Warn): Mapping =>
  name === 'fragment' ? fragmentMapping(schemas) : swaggerMapping(schemas, warn);
