// What a resource's `readOnly` and `createOnly` paths mean for the entity in each kind of request.
import { limits } from '../base/limits.js';
import { annotatedPaths, type Resource } from '../idl/model.js';
import type { Schemas, Type } from '../schema/model.js';
import { fieldAtPath, resolve } from '../schema/navigate.js';

export type Write = 'create' | 'update' | 'patch';

/** A tree that follows the entity's fields, union members and, under `*`, items and map values. */
export interface WriteRules {
  rule?: 'forbidden' | 'optional';
  readonly inside: Map<string, WriteRules>;
}

const noRules = (): WriteRules => ({ inside: new Map() });

function crossesArray(entity: Type, steps: readonly string[], schemas: Schemas): boolean {
  return steps.some((step, index) => {
    const holder = step === '*' ? fieldAtPath(entity, steps.slice(0, index).join('/'), schemas) : undefined;
    return holder !== undefined && resolve(holder.type, schemas).kind === 'array';
  });
}

export function writeRules(resource: Resource, write: Write, schemas: Schemas): WriteRules {
  const root = noRules();
  const entity = resource.schema?.type;
  if (!entity) return root;
  for (const annotation of ['createOnly', 'readOnly'] as const)
    for (const path of annotatedPaths(resource, annotation)) {
      const steps = path.split('/').filter(Boolean);
      if (steps.length > limits.depth || !fieldAtPath(entity, path, schemas)) continue;
      // A patch can only replace an array whole, so the server lets its items carry any field.
      const isForbidden =
        write === 'patch' ? !crossesArray(entity, steps, schemas) : write === 'create' && annotation === 'readOnly';
      if (!isForbidden && annotation === 'createOnly') continue;
      let node = root;
      for (const step of steps) {
        const child = node.inside.get(step) ?? noRules();
        node.inside.set(step, child);
        node = child;
      }
      node.rule = isForbidden ? 'forbidden' : 'optional';
    }
  return root;
}
