// A bad default in a new operation breaks no client, as none calls it yet. It is worth a warning all the same.
import type { Warn } from '../base/errors.js';
import { operationsOf } from '../idl/model.js';
import { defaultFault } from '../idl/parameter-defaults.js';
import { operationKey } from './operations.js';
import { childEndpoints, type Endpoint } from './subjects.js';

/** `previous` is absent for a resource that is new. */
export function warnOfDefaultsInNewOperations(previous: Endpoint | undefined, current: Endpoint, warn: Warn): void {
  const known = new Set(previous && operationsOf(previous.resource).map(operationKey));
  const operations = operationsOf(current.resource).filter((operation) => !known.has(operationKey(operation)));
  for (const parameter of operations.flatMap(({ parameters = [] }) => parameters)) {
    const fault = defaultFault(parameter, current.schemas);
    if (fault) warn(fault.message, parameter.at);
  }
  const children = new Map(previous && childEndpoints(previous).map((child) => [child.resource.name, child]));
  for (const child of childEndpoints(current))
    warnOfDefaultsInNewOperations(children.get(child.resource.name), child, warn);
}
