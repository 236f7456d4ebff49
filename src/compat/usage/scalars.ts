// Most keys and parameters are one plain word or number. Whether such a value is read alike needs no routing.
import { type Data, sameData } from '../../base/data.js';
import type { Operation, TypeUse } from '../../idl/model.js';
import type { Target } from '../../protocol/call.js';
import { encodeValue } from '../../protocol/notation.js';
import { parsePrimitive } from '../../protocol/scalars.js';
import type { PrimitiveName, Schemas } from '../../schema/model.js';
import { resolve } from '../../schema/navigate.js';
import { addressesBatch } from '../operations.js';
import type { Endpoint } from '../subjects.js';
import type { Arrival } from './sighting.js';
import { belowBase, pathEnd, plainValues } from './url-text.js';

/** Whether a request is hit. Gives nothing if only the router can tell. */
export type QuickTest = (arrival: Arrival) => boolean | undefined;

interface Side {
  readonly operation: Operation;
  readonly schemas: Schemas;
}

/** The number 5 and the text "5" come to the same. */
export const readAlike = (was: Data | undefined, now: Data | undefined): boolean =>
  sameData(was, now) || (was !== undefined && now !== undefined && encodeValue(was) === encodeValue(now));

function primitiveOf(use: TypeUse | undefined, schemas: Schemas): PrimitiveName | undefined {
  const type = use && resolve(use.type, schemas);
  return type?.kind === 'primitive' ? type.name : undefined;
}

const SMALL_NUMBER = /^[1-9]\d{0,8}$/;
const KEEP_SMALL_NUMBERS: readonly PrimitiveName[] = ['int', 'long', 'string'];

/** Tells whether a text means something else now. A text that the previous version refuses is left to the router. */
function comparing(was: PrimitiveName, now: PrimitiveName): (texts: readonly string[]) => boolean | undefined {
  const keepsSmallNumbers = KEEP_SMALL_NUMBERS.includes(was) && KEEP_SMALL_NUMBERS.includes(now);
  return (texts) => {
    for (const text of texts) {
      if (was === now || (keepsSmallNumbers && SMALL_NUMBER.test(text))) continue;
      const value = parsePrimitive(text, was);
      if (value === undefined) return undefined;
      if (!readAlike(value, parsePrimitive(text, now))) return true;
    }
    return false;
  };
}

export function quickParameterTest(name: string, previous: Side, current: Side): QuickTest | undefined {
  const [was, now] = [previous, current].map(({ operation, schemas }) =>
    primitiveOf(operation.parameters?.find((parameter) => parameter.name === name)?.type, schemas),
  );
  if (!was || !now) return undefined;
  const isMisread = comparing(was, now);
  return ({ request }) => {
    // In protocol 1.0, `List(1)` is text.
    const texts = request.url.includes(`${name}=List(`) ? undefined : plainValues(request.url, name);
    return texts?.length === 1 ? isMisread(texts) : undefined;
  };
}

const PLAIN = /^[\w.-]+$/;

const keyTypesOf = ({ parents, resource, schemas }: Omit<Endpoint, 'format'>) =>
  [...parents, resource].map((own) =>
    own.kind === 'collection' ? primitiveOf(own.identifier?.type, schemas) : undefined,
  );

/** For a path through collections alone, in which names and keys take turns. */
export function quickKeyTest({ site, operation }: Target, current: Endpoint): QuickTest | undefined {
  const currentTypes = keyTypesOf(current);
  const tests = keyTypesOf(site).map((was, depth) => {
    const now = currentTypes[depth];
    return was && now && comparing(was, now);
  });
  if (tests.includes(undefined)) return undefined;
  const isBatch = addressesBatch(operation);
  return ({ request, baseDepth }) => {
    const url = belowBase(request.url, baseDepth);
    const keys = url.slice(1, pathEnd(url)).split('/');
    for (const [depth, isMisread] of tests.entries()) {
      const key = keys[2 * depth + 1];
      if (key && !PLAIN.test(key)) return undefined;
      const own = key ? [key] : [];
      const texts = isBatch && depth === tests.length - 1 ? plainValues(url, 'ids') : own;
      const answer = texts && isMisread?.(texts);
      if (answer !== false) return answer;
    }
    return false;
  };
}
