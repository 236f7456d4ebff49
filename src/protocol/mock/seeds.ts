// The entities that a mock starts with, by their URLs: `{ "/photos/1": {…}, "/albums": [{…}] }`.
import type { Data, DataMap } from '../../base/data.js';
import { collecting, fail, failIfAny, type Problem, problemAt, type Warn } from '../../base/errors.js';
import { type JsonNode, nodeAt, toData } from '../../base/json-parser.js';
import type { Position } from '../../base/source.js';
import { didYouMean, quoted } from '../../base/text.js';
import { isKeyed, type Resource } from '../../idl/model.js';
import { formatDataPath, validateData } from '../../schema/data/validate.js';
import type { Router, Site } from '../call.js';
import { keyShapeOf, readPathKey, withoutParams } from '../keys.js';
import { isUnstructured } from '../sites.js';
import { asFailure } from './failure.js';
import { keyFault, newKey, plainReading } from './new-keys.js';
import { withReadOnlyFields } from './read-only.js';
import type { Shelf, Store } from './store.js';
import { type Content, UNKNOWN_CONTENT_TYPE } from './task.js';

/** Data that was given in memory has no file to point at. */
const placeOf = (node: JsonNode): Position | undefined => (node.source.path === '' ? undefined : node);

interface Seed {
  /** The URL, and the place in its list if it has one. */
  readonly label: string;
  readonly node: JsonNode;
}

const failSeed = ({ label, node }: Seed, message: string): never => fail(placeOf(node), `${label}: ${message}`);

/** Runs work that may refuse or fail as a request would. */
function forSeed<T>(seed: Seed, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    return failSeed(seed, asFailure(thrown).message);
  }
}

function readKey(seed: Seed, text: string, resource: Resource, { schemas }: Site): Data {
  const shape = keyShapeOf(resource, schemas);
  const key = withoutParams(forSeed(seed, () => readPathKey(text, shape, plainReading(schemas))));
  const fault = keyFault(key, shape, schemas);
  return fault ? failSeed(seed, `${quoted(text)} is not a key of ${resource.name}. ${fault}`) : key;
}

function readPlace(seed: Seed, router: Router): { site: Site; parentKeys: Data[]; key?: Data } {
  if (/[?#]/.test(seed.label)) failSeed(seed, 'A URL here is a path alone. Write ? as %3F and # as %23.');
  const found = router.siteAt(seed.label);
  if (!found) {
    const names = router.sites.filter(({ parents }) => parents.length === 0).map(({ path }) => path);
    return failSeed(seed, `There is no such resource.${didYouMean(seed.label.split('/').find(Boolean) ?? '', names)}`);
  }
  const { site, keys, hasOwnKey, isWhole } = found;
  if (!isWhole) failSeed(seed, `${site.path} has no such sub-resource.`);
  if (site.resource.kind === 'actionsSet') failSeed(seed, `${site.path} is an action set, which has no entities.`);
  const owners = [...site.parents, site.resource].filter(isKeyed);
  const parentKeys = keys.map((text, index) => readKey(seed, text, owners[index] ?? site.resource, site));
  const key = hasOwnKey ? parentKeys.pop() : undefined;
  return { site, parentKeys, key };
}

const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;

function readContent(seed: Seed, data: DataMap): Content {
  const { contentType = UNKNOWN_CONTENT_TYPE, text, base64, ...others } = Object.fromEntries(data);
  if (typeof contentType === 'string' && Object.keys(others).length === 0) {
    if (typeof text === 'string' && base64 === undefined) return { contentType, bytes: Buffer.from(text) };
    if (typeof base64 === 'string' && text === undefined && BASE64.test(base64))
      return { contentType, bytes: Buffer.from(base64, 'base64') };
  }
  return failSeed(seed, 'Unstructured data has a "contentType", and either its "text" or its bytes in "base64".');
}

function checkEntity({ label, node }: Seed, entity: DataMap, { resource, schemas }: Site, warn: Warn): DataMap {
  if (!resource.schema) return entity;
  const { faults, skipped } = validateData(entity, resource.schema.type, schemas);
  for (const what of skipped) warn(`The data was not checked against ${what}, which cannot be run here.`);
  const describe = ({ path, message }: (typeof faults)[number]) =>
    problemAt(placeOf(nodeAt(node, path)), [label, formatDataPath(path), message].filter(Boolean).join(': '));
  failIfAny(faults.map(describe));
  return entity;
}

function plant(seed: Seed, site: Site, shelf: Shelf, givenKey: Data | undefined, warn: Warn): void {
  const data = toData(seed.node);
  if (!(data instanceof Map)) failSeed(seed, 'An entity must be an object.');
  const entity = data as DataMap;
  const isKeyless = givenKey === undefined && isKeyed(site.resource);
  const key = isKeyless ? forSeed(seed, () => newKey(site, shelf, { entity })) : givenKey;
  if (shelf.get(key)) failSeed(seed, 'This entity is given twice. Remove one of the two.');
  const value = isUnstructured(site)
    ? readContent(seed, entity)
    : checkEntity(seed, withReadOnlyFields(site, entity, key), site, warn);
  forSeed(seed, () => shelf.put(key, value));
}

/** Reports every fault at once. */
export function plantSeeds(root: JsonNode, router: Router, store: Store, warn: Warn): void {
  if (!(root.value instanceof Map))
    fail(placeOf(root), 'The data must be an object with a URL for each entity, such as {"/photos/1": {…}}.');
  const problems: Problem[] = [];
  // Lists come last, so that the keys that they are given leave the named ones free.
  const isList = ([, node]: [string, JsonNode]) => Number(Array.isArray(node.value));
  for (const [label, node] of [...root.value].sort((a, b) => isList(a) - isList(b)))
    collecting(problems, () => {
      const seed = { label, node };
      const { site, parentKeys, key } = readPlace(seed, router);
      const shelf = store.shelf(site, { parentKeys });
      if (key !== undefined || !isKeyed(site.resource)) return plant(seed, site, shelf, key, warn);
      if (!Array.isArray(node.value)) return failSeed(seed, 'Add a key to this URL, or give a list of entities.');
      for (const [index, item] of node.value.entries())
        collecting(problems, () => plant({ label: `${label}[${index}]`, node: item }, site, shelf, undefined, warn));
    });
  failIfAny(problems);
}
