// What the PDL and PDSC readers check alike.
import type { Data } from '../base/data.js';
import { fail } from '../base/errors.js';
import type { Position } from '../base/source.js';
import type { Field, Reference, Type } from './model.js';

export const asInclude = (type: Type): Reference =>
  type.kind === 'reference' ? type : fail(type.at, 'Only a record can be included.');

/** The type of a union member that has an alias. */
export const asAliased = (type: Type): Type =>
  type.kind === 'primitive' && type.name === 'null'
    ? fail(type.at, 'A null member cannot have an alias. Remove the alias.')
    : type;

export function fieldOrder(value: Data | undefined, at: Position): Field['order'] {
  const order = typeof value === 'string' ? value.toLowerCase() : value;
  if (order === undefined || order === 'ascending') return undefined;
  return order === 'descending' || order === 'ignore'
    ? order
    : fail(at, 'The order must be ascending, descending or ignore.');
}

/** In PDSC, a type in a namespace below the surrounding one is in a package as far below the surrounding one. */
export const packageSuffix = (namespace: string, outerNamespace: string): string =>
  namespace.startsWith(`${outerNamespace}.`) ? namespace.slice(outerNamespace.length) : '';
