// Read-only fields are the service's to write, so the mock writes them.
import type { Data, DataMap } from '../../base/data.js';
import { annotatedPaths } from '../../idl/model.js';
import { type DataPath, validateData } from '../../schema/data/validate.js';
import { slotOf } from '../../schema/samples/samples.js';
import type { Site } from '../call.js';
import { fieldAtSteps, liesAt } from '../field-paths.js';
import { keyShapeOf, withoutParams } from '../keys.js';
import { fieldsOf, keyFieldOf, partsOfKey } from './new-keys.js';
import { sampleOf } from './samples.js';

const isReadOnly = ({ resource }: Site, path: DataPath): boolean =>
  annotatedPaths(resource, 'readOnly').some((annotated) => liesAt(path, annotated));

function valueAt(root: Data | undefined, path: DataPath): Data | undefined {
  let value = root;
  for (const step of path) {
    if (Array.isArray(value)) value = value[Number(step)];
    else value = value instanceof Map ? value.get(String(step)) : undefined;
  }
  return value;
}

/** Without the fields that a client has no say in, so that no new key comes from them. */
export const writableFields = (site: Site, entity: DataMap): DataMap =>
  new Map([...entity].filter(([name]) => !isReadOnly(site, [name])));

/** The entity's fields that repeat its key, or the key's parts, with their values. */
function keyFields(site: Site, key: Data): [string, Data][] {
  const field = keyFieldOf(site);
  if (field) return [[field.name, withoutParams(key)]];
  const { resource, schemas } = site;
  const fields = fieldsOf(resource.schema?.type, schemas);
  return partsOfKey(keyShapeOf(resource, schemas), schemas).flatMap(({ name }): [string, Data][] => {
    const type = fields.find((other) => other.name === name)?.type;
    const part = valueAt(key, [name]);
    return type && part !== undefined && validateData(part, type, schemas).faults.length === 0 ? [[name, part]] : [];
  });
}

export const readOnlyKeyFields = (site: Site, key: Data | undefined): [string, Data][] =>
  key === undefined ? [] : keyFields(site, key).filter(([name]) => isReadOnly(site, [name]));

/**
 * A copy with its key in the read-only fields for that. Other read-only fields that it lacks are as they were `before`,
 * and get a sample if they are required.
 */
export function withReadOnlyFields(site: Site, entity: DataMap, key?: Data, before?: DataMap): DataMap {
  const { resource, schemas } = site;
  if (!resource.schema || annotatedPaths(resource, 'readOnly').length === 0) return entity;
  const kept = [...(before ?? [])].filter(([name]) => !entity.has(name) && isReadOnly(site, [name]));
  const keyed = readOnlyKeyFields(site, key);
  // Validation copies each record that it meets, so the gaps can be filled in place.
  const { value, faults } = validateData(new Map([...entity, ...kept, ...keyed]), resource.schema.type, schemas);
  for (const { path, isMissing } of faults) {
    const field = isMissing && isReadOnly(site, path) && fieldAtSteps(resource.schema.type, path, schemas);
    const holder = valueAt(value, path.slice(0, -1));
    if (!field || !(holder instanceof Map)) continue;
    const filling = valueAt(before, path) ?? sampleOf(slotOf(field, schemas), 1, field.name);
    if (filling !== undefined) holder.set(field.name, filling);
  }
  return value as DataMap;
}
