// The faults of IDL that has the right shape, but names what is not there or has a default that cannot be read.
import { type Problem, problemAt } from '../base/errors.js';
import type { Position } from '../base/source.js';
import { didYouMean, quoted } from '../base/text.js';
import type { Schemas } from '../schema/model.js';
import { describeType, fieldAtPath, resolve } from '../schema/navigate.js';
import { annotatedPaths, type Operation, operationsOf, type Resource, withSubresources } from './model.js';
import { defaultFault } from './parameter-defaults.js';

type Report = (at: Position, message: string) => void;

function lintOperation(operation: Operation, resource: Resource, schemas: Schemas, report: Report): void {
  function requireName(
    at: Position,
    what: string,
    name: string | undefined,
    candidates: readonly { name: string }[] = [],
  ): void {
    const names = candidates.map((candidate) => candidate.name);
    if (name !== undefined && !names.includes(name))
      report(
        at,
        `${what} ${quoted(name)} does not exist.${didYouMean(name, names) || ' Add it, or correct the name.'}`,
      );
  }

  const { at, parameters } = operation;
  if (operation.kind === 'batchFinder') requireName(at, 'The batch parameter', operation.batchParam, parameters);
  if (operation.kind === 'finder' || operation.kind === 'batchFinder') {
    requireName(at, 'The linked batch finder', operation.linkedBatchFinderName, resource.batchFinders);
    for (const key of operation.assocKeys ?? []) requireName(at, 'The association key', key, resource.assocKeys);
  }
  if (operation.kind === 'method' && resource.supports && !resource.supports.includes(operation.name))
    report(at, `The method ${operation.name} is described, but is not in "supports". Add it there.`);

  for (const parameter of parameters ?? []) {
    const fault = defaultFault(parameter, schemas);
    if (fault) report(parameter.at, fault.message);
  }
}

export function idlProblems(root: Resource, schemas: Schemas): Problem[] {
  const problems: Problem[] = [];
  const report: Report = (at, message) => problems.push(problemAt(at, message));
  for (const resource of withSubresources(root)) {
    for (const operation of operationsOf(resource)) lintOperation(operation, resource, schemas, report);
    const entity = resource.schema?.type;
    if (!entity || resolve(entity, schemas).kind === 'reference') continue;
    for (const annotation of ['readOnly', 'createOnly'] as const)
      for (const path of annotatedPaths(resource, annotation))
        if (!fieldAtPath(entity, path, schemas))
          report(
            resource.at,
            `The ${annotation} path ${quoted(path)} is not a field of ${describeType(entity)}. Correct or remove it.`,
          );
  }
  return problems;
}
