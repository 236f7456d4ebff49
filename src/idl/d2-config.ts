// A d2Config.json: the services that D2 can find, and how it routes requests to them.
import { type Data, type DataMap, Numeral } from '../base/data.js';
import type { Warn } from '../base/errors.js';
import { type JsonNode, parseJson, toData } from '../base/json-parser.js';
import { asNode, asObject, asString, Members } from '../base/json-shape.js';
import type { Position, Source } from '../base/source.js';
import { didYouMean, listed, quoted } from '../base/text.js';
import type { Resource } from './model.js';

export interface D2Cluster {
  readonly at: Position;
  readonly name: string;
  /** Only the settings that its type of partitioning reads, each in one spelling. */
  readonly partitioning?: { readonly at: Position; readonly settings: DataMap };
}

export interface D2Service {
  readonly at: Position;
  readonly name: string;
  readonly path: string;
  readonly pathAt: Position;
  readonly cluster: D2Cluster;
}

export interface D2Config {
  readonly at: Position;
  readonly services: readonly D2Service[];
}

/** Rest.li's examples have both `d2Config.json` and `D2Config.json`. A prefix such as `prod.` names an environment. */
export const isD2ConfigFile = (path: string): boolean => /(?:^|[/.\\_-])d2Config\.json$/i.test(path);

/** The first is that of D2's tutorials. The others are named after the arguments of its `D2Config` class. */
const CLUSTER_LISTS = ['d2Clusters', 'clusterServiceConfigurations', 'extraClusterServiceConfigurations'];

const SETTINGS_BY_TYPE = new Map([
  ['RANGE', ['partitionKeyRegex', 'partitionCount', 'partitionSize', 'keyRangeStart']],
  ['HASH', ['partitionKeyRegex', 'partitionCount', 'hashAlgorithm']],
  ['CUSTOM', ['partitionCount', 'partitionAccessorList']],
]);

/** A noncharacter, which stands in for a lone backslash and so keeps every position. */
const LONE_BACKSLASH = '\ufdd0';

/** The tutorials write regular expressions such as `"(\d+)"`, which their JSON parser takes as it stands. */
export function parseD2Json(source: Source): JsonNode {
  const text = source.text.replace(/\\(?:["\\/bfnrt]|u[\da-fA-F]{4})?/g, (found) =>
    found === '\\' ? LONE_BACKSLASH : found,
  );
  return parseJson({ ...source, text });
}

function settingOf(name: string, node: JsonNode): Data {
  const { value } = node;
  if (typeof value !== 'string') return toData(node);
  if (name === 'partitionKeyRegex') return value.replaceAll(LONE_BACKSLASH, '\\');
  return /^\d+$/.test(value) ? new Numeral(String(BigInt(value))) : value.toUpperCase();
}

function readPartitioning(node: JsonNode, key: string): D2Cluster['partitioning'] {
  const members = new Members(node, key);
  const type = members.required('partitionType', asString).toUpperCase();
  if (type === 'NONE') return undefined;
  const settings: DataMap = new Map([['partitionType', type]]);
  for (const name of SETTINGS_BY_TYPE.get(type) ?? []) {
    const member = members.all.get(name);
    if (member) settings.set(name, settingOf(name, member));
  }
  return { at: node, settings };
}

/** The members of an object whose keys are names. Any object may hold a comment. */
function namedIn(node: JsonNode | undefined, key: string): [string, JsonNode][] {
  const members = node ? [...asObject(node, key)] : [];
  return members.filter(([name, { value }]) => name !== 'comment' || value instanceof Map);
}

function readCluster([name, node]: [string, JsonNode]): D2Service[] {
  const members = new Members(node, name);
  const cluster = { at: node, name, partitioning: members.optional('partitionProperties', readPartitioning) };
  return namedIn(members.required('services', asNode), 'services').map(([service, at]) => {
    const path = new Members(at, service).required('path', asNode);
    return { at, name: service, path: asString(path, 'path'), pathAt: path, cluster };
  });
}

export function readD2Config(source: Source): D2Config {
  const members = new Members(parseD2Json(source), 'A D2 configuration');
  if (!CLUSTER_LISTS.some((key) => members.all.has(key))) members.required('d2Clusters', asNode);
  const clusters = CLUSTER_LISTS.flatMap((key) => namedIn(members.all.get(key), key));
  return { at: members.node, services: clusters.flatMap(readCluster) };
}

/** The name under which clients look a root resource up. */
export const d2NameOf = ({ d2ServiceName, name }: Resource): string => d2ServiceName ?? name;

const MOST_WARNINGS = 5;

/** Warns of each root resource that none of a project's D2 configurations lists, if it has any. */
export function warnOfResourcesNotInD2(roots: Iterable<Resource>, configs: readonly D2Config[], warn: Warn): void {
  if (configs.length === 0) return;
  const names = new Set(configs.flatMap(({ services }) => services.map(({ name }) => name)));
  const files = listed(
    configs.map(({ at }) => at.source.path),
    3,
    'or',
  );
  const unknown = [...roots].filter((root) => !names.has(d2NameOf(root)));
  const isFolded = unknown.length > MOST_WARNINGS;
  if (isFolded) {
    const all = listed(unknown.map(d2NameOf), 5);
    warn(
      `D2 cannot reach ${unknown.length} resources: ${all} are not in ${files}. Add them to the services of a cluster.`,
    );
  }
  for (const root of isFolded ? [] : unknown) {
    const name = d2NameOf(root);
    const advice = didYouMean(name, names) || ' Add it to the services of a cluster.';
    warn(
      `D2 cannot reach the resource ${root.name}: there is no service ${quoted(name)} in ${files}.${advice}`,
      root.at,
    );
  }
}
