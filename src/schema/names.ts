import { fail } from '../base/errors.js';
import type { Position } from '../base/source.js';
import { nearest, quoted } from '../base/text.js';
import { namespaceOf, PRIMITIVES, type Schemas, simpleName } from './model.js';

const IDENTIFIER = /^[A-Za-z_]\w*$/;
const FULL_NAME = /^[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*$/;

export const isFullName = (name: string): boolean => FULL_NAME.test(name);

function refuseName(name: string, at: Position): never {
  const rule = /(?:^|\.)\d/.test(name) ? 'a name cannot start with a digit' : 'a name holds only letters, digits and _';
  fail(at, `${quoted(name)} is not a Pegasus name: ${rule}. Rename it.`);
}

export const checkIdentifier = (name: string, at: Position): string =>
  IDENTIFIER.test(name) ? name : refuseName(name, at);

export const checkFullName = (name: string, at: Position): string => (isFullName(name) ? name : refuseName(name, at));

export function unknownTypeMessage(name: string, schemas: Schemas): string {
  const simple = simpleName(name);
  const known = [...schemas.names()].sort();
  const neighbours = known.filter((other) => namespaceOf(other) === namespaceOf(name));
  const closest = nearest(simple, [...neighbours.map(simpleName), ...PRIMITIVES, ...known.map(simpleName)]);
  const match = [...neighbours, ...PRIMITIVES, ...known].find((other) => simpleName(other) === closest);
  const fix = match ? `Did you mean ${match}? If not, add` : 'Add';
  return `Unknown type ${name}. ${fix} the folder or jar that defines it to the resolver path (--resolver-path).`;
}
