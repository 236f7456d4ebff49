// What `RestLiValidationFilter` demands of a request.
import type { DataMap } from '../base/data.js';
import { annotatedPaths } from '../idl/model.js';
import { type DataPath, formatDataPath } from '../schema/data/validate.js';
import type { Type } from '../schema/model.js';
import type { Address, Target, TargetKind } from './call.js';
import { conform, faultAt } from './conform.js';
import { fieldAtSteps, liesAt, liesUnder } from './field-paths.js';
import type { HeaderMap } from './headers.js';
import { checkMask } from './mask.js';
import { applyPatch, patchIn } from './patch.js';
import { crash, type Fault, refuseIfAny } from './refusal.js';
import type { Reading } from './scalars.js';

const UNPROCESSABLE = 422;

const NOT_PROJECTED: readonly TargetKind[] = ['update', 'delete', 'batch_update', 'batch_delete', 'action'];

export function checkProjection(
  { target, projections: { fields } }: Address,
  headers: HeaderMap,
  reading: Reading,
): void {
  if (!fields?.size || NOT_PROJECTED.includes(target.kind)) return;
  if (headers.get('x-restli-skip-response-validation') === 'true') return;
  const { schema } = target.site.resource;
  if (!schema) crash({ kind: 'projection', name: 'fields', message: 'Unstructured data has no fields to project.' });
  checkMask(fields, schema.type, reading);
}

/** A path that a request may not write. */
interface Guard {
  readonly kind: 'read-only' | 'create-only';
  readonly name: string;
}

const guardFault = ({ kind, name }: Guard, path: DataPath): Fault => ({
  ...faultAt(kind, path, `This field is ${kind}.`),
  name,
});

interface Rules {
  readonly type: Type;
  readonly reading: Reading;
  readonly guards: readonly Guard[];
  /** Read-only fields are the server's to fill in, so no request need have them. */
  readonly isReadOnly: (path: DataPath) => boolean;
}

/** `written` is the paths that a patch sets, where only those must be complete. */
function valueFaults(
  entity: DataMap,
  { type, reading, guards, isReadOnly }: Rules,
  written?: readonly DataPath[],
): Fault[] {
  const guarded: Fault[] = [];
  const roots = written && new Set(written.map(formatDataPath));
  const isWritten = (path: DataPath) => !roots || path.some((_, end) => roots.has(formatDataPath(path.slice(0, end))));
  const conformed = conform(entity, type, reading, {
    runsValidators: true,
    requires: (path) => isWritten(path) && !isReadOnly(path),
    onValue(path, isInArray) {
      // A patch can only replace a list whole, so the guarded fields of its items come along.
      if (written && isInArray) return;
      for (const guard of guards) if (liesAt(path, guard.name)) guarded.push(guardFault(guard, path));
    },
  });
  return conformed.crash ? crash(conformed.crash, UNPROCESSABLE) : [...conformed.faults, ...guarded];
}

function patchFaults(envelope: DataMap, rules: Rules): Fault[] {
  const { entity, set, deleted } = applyPatch(patchIn(envelope));
  const faults: Fault[] = [];
  for (const path of deleted) {
    const field = fieldAtSteps(rules.type, path, rules.reading.schemas);
    if (field && !field.optional && field.default === undefined)
      faults.push(faultAt('missing-field', path, 'A required field cannot be deleted.'));
    const guard = rules.guards.find(({ name }) => liesUnder(path, name));
    if (guard) faults.push(guardFault(guard, path));
  }
  return faults.length > 0 ? faults : valueFaults(entity, rules, set);
}

export const isPatch = (kind: TargetKind): boolean => kind === 'partial_update' || kind === 'batch_partial_update';

export function checkEntities(
  { site: { resource }, kind }: Target,
  entities: readonly DataMap[],
  reading: Reading,
): void {
  if (!resource.schema || entities.length === 0) return;
  const readOnly = annotatedPaths(resource, 'readOnly');
  const guards: Guard[] = [];
  if (kind !== 'update' && kind !== 'batch_update')
    for (const name of readOnly) guards.push({ kind: 'read-only', name });
  if (isPatch(kind))
    for (const name of annotatedPaths(resource, 'createOnly')) guards.push({ kind: 'create-only', name });
  const isReadOnly = (path: DataPath) => readOnly.some((name) => liesAt(path, name));
  const rules = { type: resource.schema.type, reading, guards, isReadOnly };
  for (const [index, entity] of entities.entries()) {
    const faults = isPatch(kind) ? patchFaults(entity, rules) : valueFaults(entity, rules);
    const inBatch = (fault: Fault) => ({ ...fault, message: `Entity ${index + 1} of the batch: ${fault.message}` });
    refuseIfAny(entities.length > 1 ? faults.map(inBatch) : faults, UNPROCESSABLE);
  }
}
