// Merges what the inputs hold into one API.
import { collecting, failIfAny, type Problem, type Warn } from '../base/errors.js';
import { quoted, sortedBy } from '../base/text.js';
import { operationsOf, type Resource, withSubresources } from '../idl/model.js';
import type { IdlFile } from '../idl/reader.js';
import { allTypes, snapshotTypes } from '../idl/snapshot.js';
import { type NamedSchema, referenceTo, type Schemas } from '../schema/model.js';
import { describeType, reachable, referencesIn } from '../schema/navigate.js';
import { layered } from '../schema/schema-set.js';
import { requireSchemas, verifySchemas } from '../schema/verify.js';
import type { Api } from './api.js';
import { fullNameOf, kindOf } from './operations.js';

export interface ApiInputs {
  /** From schema files. They win over the copies in snapshots. */
  readonly declared: readonly NamedSchema[];
  readonly idl: readonly IdlFile[];
}

/** What a definition means on the wire, without its docs. */
function shapeOf(schema: NamedSchema): string {
  switch (schema.kind) {
    case 'record':
      return [
        ...schema.includes.map(describeType),
        ...schema.fields.map(({ name, optional, type }) => `${name}${optional ? '?' : ':'}${describeType(type)}`),
      ].join();
    case 'enum':
      return schema.symbols.map(({ name }) => name).join();
    case 'fixed':
      return String(schema.size);
    case 'typeref':
      return describeType(schema.ref);
  }
}

/** The definitions in the inputs, in front of the resolver path. */
export function mergeSchemas({ declared, idl }: ApiInputs, resolver: Schemas, warn: Warn): Schemas {
  const all = [...declared, ...idl.flatMap(({ models }) => [...models.values()])];
  const byName = new Map<string, NamedSchema>();
  for (const schema of all) {
    const first = byName.get(schema.name);
    if (!first) byName.set(schema.name, schema);
    else if (shapeOf(first) !== shapeOf(schema))
      warn(`${schema.name} is defined differently in ${first.at.source.path}, which is used.`, schema.at);
  }
  for (const schema of [...byName.values()])
    for (const alias of schema.aliases) if (!byName.has(alias)) byName.set(alias, schema);
  return layered(byName, resolver);
}

/** Each resource once, with the format of its file. A snapshot stands in for its restspec. */
function distinctResources(idl: readonly IdlFile[], warn: Warn): { resource: Resource; format: IdlFile['format'] }[] {
  const found = new Map<string, { resource: Resource; format: IdlFile['format'] }>();
  for (const { format, resources } of sortedBy(idl, (file) => (file.format === 'snapshot' ? 'a' : 'b')))
    for (const resource of resources) {
      const name = fullNameOf(resource);
      const first = found.get(fullNameOf(resource));
      if (!first) found.set(name, { resource, format });
      else if (first.format === format && first.resource.at.source.text !== resource.at.source.text)
        warn(`The resource ${name} is also in ${first.resource.at.source.path}, which is used.`, resource.at);
    }
  return sortedBy(found.values(), ({ resource }) => fullNameOf(resource));
}

function warnOfGaps(root: Resource, schemas: Schemas, warn: Warn): void {
  for (const { name, at } of allTypes(root).flatMap((type) => referencesIn(type)))
    if (!schemas.find(name))
      warn(`${name} is not defined, so its values are left untyped. Add its schema to --resolver-path.`, at);
  for (const operation of withSubresources(root).flatMap(operationsOf))
    if (!kindOf(operation)) warn(`${quoted(operation.name)} is not a Rest.li method, so it is left out.`, operation.at);
}

export function assembleApi(
  wanted: readonly NamedSchema[],
  idl: readonly IdlFile[],
  schemas: Schemas,
  warn: Warn,
): Api {
  const problems: Problem[] = [];
  const found = distinctResources(idl, warn);
  const resources = found.map(({ resource }) => resource);
  const used = resources.flatMap(allTypes);
  const roots = [...wanted.map(referenceTo), ...used];
  // Rest.li's exporter leaves some types out of a snapshot, so only a restspec's must all be found.
  const required = found.flatMap(({ resource, format }) => (format === 'restspec' ? snapshotTypes(resource) : []));
  collecting(problems, () => verifySchemas(roots, schemas));
  collecting(problems, () => requireSchemas(required, schemas));
  failIfAny(problems);
  for (const resource of resources) warnOfGaps(resource, schemas, warn);

  const types = sortedBy(reachable(roots, schemas).values(), ({ name }) => name);
  const names = new Set([...wanted.map(({ name }) => name), ...reachable(used, schemas).keys()]);
  return { resources, types, schemas, requested: types.filter(({ name }) => names.has(name)) };
}
