// Reads a restspec or a snapshot.
import { fail } from '../base/errors.js';
import type { JsonNode } from '../base/json-parser.js';
import { asNode, listOf, Members } from '../base/json-shape.js';
import type { Source } from '../base/source.js';
import type { NamedSchema } from '../schema/model.js';
import { indexSchemas } from '../schema/schema-set.js';
import { type Loan, type ModelPool, parseWithModels } from '../schema/snapshot-models.js';
import { RESOURCE_KINDS, type Resource } from './model.js';
import { readResources } from './resource-reader.js';

export interface IdlFile {
  readonly format: 'restspec' | 'snapshot';
  /** One, unless the file has the old `resources` wrapper. */
  readonly resources: readonly Resource[];
  /** The types that the file itself defines. */
  readonly models: ReadonlyMap<string, NamedSchema>;
  readonly loans?: readonly Loan[];
}

/** Which kind of IDL the JSON is. The content decides, not the file's name. */
export function formatOf(root: JsonNode): IdlFile['format'] {
  const json = root.value instanceof Map ? root.value : new Map<string, JsonNode>();
  if (json.has('models') || json.get('schema')?.value instanceof Map) if (!json.has('name')) return 'snapshot';
  if (json.has('resources') || ['path', 'actions-set', ...RESOURCE_KINDS].some((key) => json.has(key)))
    return 'restspec';
  fail(
    root,
    'This JSON is not Rest.li IDL. A restspec has "name" and "path", and a snapshot has "models" and "schema".',
  );
}

/** Given `pool`, the positions of the models in `loans` lie in other files. `withOwnPositions` mends that. */
export function readIdl(source: Source, pool?: ModelPool): IdlFile {
  const parsed = parseWithModels(source, pool);
  const json = new Members(parsed.root, 'IDL');
  const format = formatOf(parsed.root);
  const isSnapshot = format === 'snapshot';
  const nodes = isSnapshot ? [json.required('schema', asNode)] : json.optional('resources', listOf(asNode));
  const { declared, loans } = isSnapshot ? parsed.models() : { declared: [], loans: [] };
  const models = indexSchemas(declared);
  const inline: NamedSchema[] = [];
  const resources = readResources(nodes ?? [parsed.root], inline);
  for (const schema of inline) if (!models.has(schema.name)) models.set(schema.name, schema);
  return { format, resources, models, loans };
}
