// Finds a read whose projection names a field that is gone, which a validating server refuses.
import { cached } from '../../base/lists.js';
import type { TypeUse } from '../../idl/model.js';
import type { RecordSchema, Schemas, Type } from '../../schema/model.js';
import { childTypes, resolve } from '../../schema/navigate.js';
import { partsOf } from '../../schema/samples/samples.js';
import { carriagesOf } from '../carriers.js';
import type { Witness } from '../finding.js';
import { readsEntity } from '../operations.js';
import { type Endpoint, type Sides, withDescendants } from '../subjects.js';
import { resourceId } from '../wording.js';
import { type Search, stepsToGuess } from './budget.js';
import { smallestDraft } from './draft.js';
import { faultsIn, send, toWitness } from './servers.js';

/** The names of a record and of all that it includes. */
export function namesWithin(record: RecordSchema, schemas: Schemas): string[] {
  const records = new Set([record]);
  for (const { includes } of records)
    for (const base of includes.map((type) => resolve(type, schemas))) if (base.kind === 'record') records.add(base);
  return [...records].map(({ name }) => name);
}

/** The shortest projection that leads from an entity to the fields of each record. */
const projectionsIn = cached((schemas: Schemas) =>
  cached((entity: TypeUse) => {
    const found = new Map<string, readonly string[]>();
    const seen = new Set<unknown>();
    const pending: [Type, readonly string[]][] = [[entity.type, []]];
    for (const [type, steps] of pending) {
      const resolved = resolve(type, schemas);
      if (seen.has(resolved)) continue;
      seen.add(resolved);
      if (resolved.kind === 'record')
        for (const name of namesWithin(resolved, schemas)) if (!found.has(name)) found.set(name, steps);
      if (resolved.kind === 'array' || resolved.kind === 'map')
        for (const item of childTypes(resolved)) pending.push([item, [...steps, '$*']]);
      for (const part of partsOf(resolved, schemas)) pending.push([part.type, [...steps, part.name]]);
    }
    return found;
  }),
);

const endpointsIn = cached((root: Endpoint) => new Map(withDescendants(root).map((own) => [resourceId(own), own])));

export function findProjection(
  { record, field, roots }: { record: string; field: string; roots: Sides<Endpoint> },
  search: Search,
): Witness | undefined {
  const carriages = carriagesOf(record, roots.previous);
  if (!search.spend(carriages.length)) return undefined;
  const reads = carriages.filter(({ part, operation }) => part === 'response' && operation && readsEntity(operation));
  reads.sort((a, b) => Number(b.operation?.name === 'get') - Number(a.operation?.name === 'get'));
  for (const { endpoint, operation } of reads) {
    const { resource, schemas } = endpoint;
    const steps = resource.schema && projectionsIn(schemas)(resource.schema).get(record);
    if (!steps || !operation) continue;
    if (!search.spend(stepsToGuess({ type: { kind: 'reference', name: record, at: resource.at }, schemas }))) break;
    const draft = smallestDraft({ endpoint, operation }, search);
    const rival = endpointsIn(roots.current).get(resourceId(endpoint));
    const trial = draft && send({ ...draft, projection: [...steps, field] }, { rival, validates: true }, search);
    if (trial && faultsIn(trial).some(({ kind }) => kind === 'projection')) return toWitness(trial);
  }
  return undefined;
}
