// Finds a witness for one piece of evidence, and returns it only once it has been checked against both versions.
import { compactJson, type Data, dataMap, numeral, toPlain } from '../../base/data.js';
import { operationsOf, type ServiceError } from '../../idl/model.js';
import { validateData } from '../../schema/data/validate.js';
import type { Schemas } from '../../schema/model.js';
import { describeType } from '../../schema/navigate.js';
import { smallest } from '../../schema/samples/samples.js';
import type { Cause, Clue, RequestEvidence, ValueEvidence } from '../evidence.js';
import type { Witness } from '../finding.js';
import { sameOperation } from '../operations.js';
import { otherSide, type Side } from '../subjects.js';
import { callsTo } from './call.js';
import { bounded, contrasting, type Obstacles } from './contrast.js';
import { stepsOf } from './field-paths.js';
import { createdResponse, toRequest } from './protocol.js';
import { answer, asReadFromUrl, route } from './server.js';

const holdsClue = (value: Data, clue: Clue | undefined) =>
  clue?.holds === undefined || compactJson(value).includes(clue.holds === 'null' ? 'null' : JSON.stringify(clue.holds));

const nameOf = (cause: Cause) => ('name' in cause ? stepsOf(cause.name).join('/') : '');

const obstacleFor = (skipped: string) =>
  skipped.startsWith('the unknown type')
    ? 'unknown-type'
    : skipped.startsWith('the validator regex')
      ? 'hard-regex'
      : 'custom-validator';

/** A request that `side` accepts and that the other side refuses for the evidence's cause. */
export function findRequest(
  { endpoints, operation: wanted, cause }: RequestEvidence,
  side: Side,
  clue: Clue | undefined,
  obstacles: Obstacles,
): Witness | undefined {
  const rivals = endpoints[otherSide(side)];
  const tries = { made: 0, valid: 0 };
  for (const endpoint of endpoints[side]) {
    const rival = rivals.find((other) => route(other) === route(endpoint));
    const operations = operationsOf(endpoint.resource).filter(
      (operation) => !wanted || sameOperation(operation, wanted),
    );
    // A get makes the shortest witness.
    for (const operation of operations.sort((a, b) => Number(b.name === 'get') - Number(a.name === 'get')))
      for (const call of bounded(callsTo(endpoint, operation, cause, rival, obstacles), obstacles)) {
        const own = answer(call, [endpoint]);
        const other = answer(call, rivals);
        tries.made++;
        if (own.refusals.length > 0 || !holdsClue([call.parameters, ...call.keys], clue)) continue;
        tries.valid++;
        const isRefused = other.refusals.some(
          (refusal) => refusal.kind === cause.kind && nameOf(refusal) === nameOf(cause),
        );
        if (isRefused && own.skipped.size === 0) return toRequest(call);
        if (isRefused || cause.kind === 'parameter')
          for (const skipped of [...own.skipped, ...other.skipped]) obstacles.add(obstacleFor(skipped));
      }
  }
  if (tries.made > 0 && tries.valid === 0) obstacles.add('too-large');
  return undefined;
}

/** A value that is valid under `side` and, where the evidence points, not under the other side. */
export function findValue(
  { types, schemas, field, toBody, inHeader }: ValueEvidence,
  side: Side,
  clue: Clue | undefined,
  obstacles: Obstacles,
): Witness | undefined {
  const own = { type: types[side], schemas: schemas[side] };
  const rival = { type: types[otherSide(side)], schemas: schemas[otherSide(side)] };
  let isAnyValid = false;
  for (const value of bounded(contrasting(own, rival, obstacles, field), obstacles)) {
    const received = inHeader ? asReadFromUrl(value, rival.type, rival.schemas) : value;
    const here = validateData(value, own.type, own.schemas);
    const there = validateData(received, rival.type, rival.schemas);
    if (here.faults.length > 0 || !holdsClue(value, clue)) continue;
    isAnyValid = true;
    const isRefused = there.faults.some(({ path }) => field === undefined || path[0] === field);
    const isProof = isRefused && here.skipped.size === 0;
    if (isProof && inHeader) return createdResponse(value);
    if (isProof)
      return toBody
        ? { response: { status: 200, body: toPlain(toBody(value)) } }
        : { type: describeType(own.type), value: toPlain(value), validUnder: side };
    // What both versions leave unchecked alike does not tell them apart.
    for (const skipped of [...here.skipped, ...there.skipped])
      if (isRefused || clue || here.skipped.has(skipped) !== there.skipped.has(skipped))
        obstacles.add(obstacleFor(skipped));
  }
  // With no valid value to start from, finding no difference proves nothing.
  if (!isAnyValid) obstacles.add('too-large');
  return undefined;
}

export function errorResponse({ status, code, message, errorDetailType }: ServiceError, schemas: Schemas): Witness {
  const details = errorDetailType && smallest({ type: errorDetailType.type, schemas }, new Set());
  const outcome =
    errorDetailType && details !== undefined ? validateData(details, errorDetailType.type, schemas) : undefined;
  const errorDetails = outcome?.faults.length === 0 && outcome.skipped.size === 0 ? details : undefined;
  return {
    response: {
      status,
      body: toPlain(
        dataMap({ status: numeral(status), code, message, errorDetailType: errorDetailType?.text, errorDetails }),
      ),
    },
  };
}
