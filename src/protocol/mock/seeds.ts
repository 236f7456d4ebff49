// The entities that a mock starts with, by their URLs: `{ "/photos/1": {…}, "/albums": [{…}] }`.
import { compactJson, type Data, type DataMap, sameData } from '../../base/data.js';
import { collecting, fail, failIfAny, type Problem, problemAt, type Warn } from '../../base/errors.js';
import { type JsonNode, nodeAt, toData } from '../../base/json-parser.js';
import type { Position } from '../../base/source.js';
import { didYouMean, quoted } from '../../base/text.js';
import { isKeyed, type Resource } from '../../idl/model.js';
import { formatDataPath, validateData } from '../../schema/data/validate.js';
import type { Router, Site } from '../call.js';
import { keyIdentity, keyShapeOf, readPathKey, withoutParams } from '../keys.js';
import { isUnstructured } from '../sites.js';
import { asFailure } from './failure.js';
import { keyFault, keyHeldBy, newKey, plainReading } from './new-keys.js';
import { readOnlyKeyFields, withReadOnlyFields } from './read-only.js';
import type { Shelf, Store } from './store.js';
import { type Content, UNKNOWN_CONTENT_TYPE } from './task.js';
import { unknownFields } from './unknown-fields.js';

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
  for (const { path, known } of unknownFields(entity, resource.schema.type, schemas)) {
    const hint = didYouMean(String(path.at(-1)), known);
    warn(`${label}: ${formatDataPath(path)} is not in the schema.${hint}`, placeOf(nodeAt(node, path)));
  }
  const describe = ({ path, message }: (typeof faults)[number]) =>
    problemAt(placeOf(nodeAt(node, path)), [label, formatDataPath(path), message].filter(Boolean).join(': '));
  failIfAny(faults.map(describe));
  return entity;
}

function entityIn(seed: Seed): DataMap {
  const data = toData(seed.node);
  return data instanceof Map ? data : failSeed(seed, 'An entity must be an object.');
}

interface Destination {
  readonly site: Site;
  readonly shelf: Shelf;
  readonly warn: Warn;
}

function plant(seed: Seed, key: Data | undefined, { site, shelf, warn }: Destination): void {
  const entity = entityIn(seed);
  if (shelf.has(key)) failSeed(seed, 'This entity is given twice. Remove one of the two.');
  for (const [name, value] of readOnlyKeyFields(site, key)) {
    const given = entity.get(name);
    if (given !== undefined && !sameData(given, value))
      failSeed(seed, `Its ${name} is ${compactJson(given)}, but its key makes it ${compactJson(value)}.`);
  }
  const value = isUnstructured(site)
    ? readContent(seed, entity)
    : checkEntity(seed, withReadOnlyFields(site, entity, key), site, warn);
  forSeed(seed, () => shelf.put(key, value));
}

/** An entity that holds no key gets one that no other holds. */
function plantList(label: string, nodes: readonly JsonNode[], destination: Destination): void {
  const { site, shelf } = destination;
  const problems: Problem[] = [];
  const seeds = nodes.map((node, index) => ({ label: `${label}[${index}]`, node }));
  const keys = seeds.map((seed) => collecting(problems, () => keyHeldBy(site, { entity: entityIn(seed) })));
  const held = new Set(keys.flatMap((key) => (key === undefined ? [] : keyIdentity(key))));
  const taken = { ...shelf, has: (key: Data = null) => shelf.has(key) || held.has(keyIdentity(key)) };
  for (const [index, seed] of seeds.entries())
    collecting(problems, () => plant(seed, keys[index] ?? forSeed(seed, () => newKey(site, taken, {})), destination));
  failIfAny(problems);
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
      const destination = { site, shelf: store.shelf(site, { parentKeys }), warn };
      if (key !== undefined || !isKeyed(site.resource)) plant(seed, key, destination);
      else if (Array.isArray(node.value)) plantList(label, node.value, destination);
      else failSeed(seed, 'Add a key to this URL, or give a list of entities.');
    });
  failIfAny(problems);
}
