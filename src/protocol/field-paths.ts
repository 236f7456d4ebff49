// Places in data, against the paths of `readOnly` and `createOnly`, where `*` is any item of a list or a map.
import type { DataPath } from '../schema/data/validate.js';
import type { Field, Schemas, Type } from '../schema/model.js';
import { fieldAtPath } from '../schema/navigate.js';

export const stepsOf = (annotated: string): string[] => annotated.split('/').filter(Boolean);

/** Whether the place is the annotated one, or inside it. */
export const liesUnder = (path: DataPath, annotated: string): boolean =>
  stepsOf(annotated).every((step, index) => index < path.length && (step === '*' || step === path[index]));

export const liesAt = (path: DataPath, annotated: string): boolean =>
  path.length === stepsOf(annotated).length && liesUnder(path, annotated);

/** A map's key may be empty or hold a slash, and any key will do to find a field. */
export const fieldAtSteps = (root: Type, path: DataPath, schemas: Schemas): Field | undefined =>
  fieldAtPath(root, path.map((step) => (/^$|\//.test(String(step)) ? '*' : step)).join('/'), schemas);
