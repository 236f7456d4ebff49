import { type DataMap, dataMap } from '../base/data.js';
import { writeJackson } from '../base/jackson.js';
import { sortedBy } from '../base/text.js';
import { type NamedSchema, referenceTo, type Schemas, type Type } from '../schema/model.js';
import { follow, referencesIn } from '../schema/navigate.js';
import { typesToJson } from '../schema/pdsc-writer.js';
import { requireSchemas } from '../schema/verify.js';
import { operationsOf, type Resource, type ServiceError, type TypeUse, withSubresources } from './model.js';
import { type IdlStyle, resourceToJson, STYLES } from './writer.js';

const detailTypes = (errors: readonly ServiceError[] = []) => errors.map(({ errorDetailType }) => errorDetailType);

const present = (uses: readonly (TypeUse | undefined)[]): Type[] => uses.flatMap((use) => use?.type ?? []);

/** The types that a resource and its sub-resources name, less those that Rest.li's exporter overlooks. */
export const snapshotTypes = (root: Resource): Type[] =>
  withSubresources(root).flatMap((resource) =>
    present([
      resource.schema,
      resource.identifier?.type,
      resource.identifier?.params,
      ...(resource.assocKeys ?? []).map(({ type }) => type),
      ...detailTypes(resource.serviceErrors),
      ...operationsOf(resource).flatMap((operation) => [
        ...(operation.parameters ?? []).map(({ type }) => type),
        operation.metadata,
        operation.kind === 'action' ? operation.returns : undefined,
        ...(operation.kind === 'action' && operation.onEntity ? [] : detailTypes(operation.serviceErrors)),
      ]),
    ]),
  );

/** Every type that a resource and its sub-resources name. */
export const allTypes = (root: Resource): Type[] => [
  ...snapshotTypes(root),
  ...withSubresources(root).flatMap(({ alternativeKeys = [], entity }) =>
    present([
      ...alternativeKeys.map(({ type }) => type),
      ...(entity?.actions ?? []).flatMap((action) => detailTypes(action.serviceErrors)),
    ]),
  ),
];

/** What `types` lead to. A typeref in the middle of a chain is not listed, though it is written where it is used. */
function listedModels(types: readonly Type[], schemas: Schemas): NamedSchema[] {
  const models = new Set<NamedSchema>();
  const pending = types.flatMap((type) => referencesIn(type));
  for (const reference of pending) {
    const schema = schemas.find(reference.name);
    if (!schema || models.has(schema)) continue;
    models.add(schema);
    const { resolved } = follow(reference, schemas);
    if (resolved !== schema && 'aliases' in resolved) pending.push(referenceTo(resolved));
    else referencesIn(resolved, pending);
  }
  return sortedBy(models, ({ name }) => name);
}

function snapshotToJson(resource: Resource, schemas: Schemas, style: IdlStyle): DataMap {
  const types = snapshotTypes(resource);
  requireSchemas(types, schemas);
  return dataMap({
    models: typesToJson(listedModels(types, schemas).map(referenceTo), schemas),
    schema: resourceToJson(resource, style),
  });
}

export const writeSnapshot = (resource: Resource, schemas: Schemas, style: IdlStyle = STYLES.current): string =>
  writeJackson(snapshotToJson(resource, schemas, style), { file: resource.at.source.path, escapeSurrogates: false });
