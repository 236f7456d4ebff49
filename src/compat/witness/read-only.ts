// A required field that is read-only is filled in by the server, so a client may leave it out.

import { cached, groupedBy } from '../../base/lists.js';
import { annotatedPaths } from '../../idl/model.js';
import { stepsOf } from '../../protocol/field-paths.js';
import type { Type } from '../../schema/model.js';
import { childTypes, referencesIn, resolve } from '../../schema/navigate.js';
import { partsOf } from '../../schema/samples/samples.js';
import { type Carriage, carriagesOf, fullName, holdersOf } from '../carriers.js';
import type { Endpoint } from '../subjects.js';
import { namesWithin } from './projection.js';

type Steps = readonly string[];

/** For each place where a client writes the record in an entity, the fields that are read-only there. */
function readOnlyAtEachPlace({ endpoint, type: entity }: Carriage, record: string, root: Endpoint): Set<string>[] {
  const { schemas } = root;
  const holders = holdersOf(record, root);

  function inside(type: Type, paths: readonly Steps[]): Set<string>[] {
    if (paths.some((steps) => steps.length === 0)) return [];
    if (!referencesIn(type).some(({ name }) => holders.has(fullName(name, schemas)))) return [];
    if (paths.length === 0) return [new Set()];
    const resolved = resolve(type, schemas);
    const byStep = groupedBy(paths, ([step]) => step);
    const below = (step: string) => (byStep.get(step) ?? []).map((steps) => steps.slice(1));
    if (resolved.kind === 'array' || resolved.kind === 'map')
      return childTypes(resolved).flatMap((item) => inside(item, below('*')));
    const isPlace = resolved.kind === 'record' && namesWithin(resolved, schemas).includes(record);
    const here = isPlace ? [new Set(paths.filter((steps) => steps.length === 1).flat())] : [];
    return [...here, ...partsOf(resolved, schemas).flatMap((part) => inside(part.type, below(part.name)))];
  }

  return inside(entity, annotatedPaths(endpoint.resource, 'readOnly').map(stepsOf));
}

function placesInRequests(record: string, root: Endpoint): Set<string>[] {
  const written = carriagesOf(record, root).filter(({ part }) => part !== 'response' && part !== 'declaration');
  if (written.some(({ part }) => part !== 'entity')) return [new Set()];
  const onePerResource = [...groupedBy(written, ({ endpoint }) => endpoint).values()];
  return onePerResource.flatMap(([carriage]) => readOnlyAtEachPlace(carriage, record, root));
}

const placesIn = cached((_: Endpoint) => new Map<string, Set<string>[]>());

/** Whether some request under this root resource must hold the field, if its record demands it. */
export function mustBeSent(record: string, field: string, root: Endpoint): boolean {
  const places = placesIn(root).get(record) ?? placesInRequests(record, root);
  placesIn(root).set(record, places);
  return places.some((readOnly) => !readOnly.has(field));
}
