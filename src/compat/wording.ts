// How findings name and show the parts of an API.
import { compactJson, type Data } from '../base/data.js';
import { shortened } from '../base/text.js';
import { isOptional, type Operation, type Parameter, type ServiceError } from '../idl/model.js';
import type { Field, Type } from '../schema/model.js';
import { describeType } from '../schema/navigate.js';
import type { Hit } from './rule.js';
import type { Endpoint } from './subjects.js';

export const OPERATION_KINDS = {
  method: 'method',
  finder: 'finder',
  batchFinder: 'batch finder',
  action: 'action',
} as const;

export const resourceId = ({ parents, resource }: Endpoint): string =>
  [...parents, resource].map(({ name }) => name).join('/');

const isOnEntity = (operation: Operation) => operation.kind === 'action' && operation.onEntity;

export function operationLabel(operation: Operation): string {
  if (!operation.name) return 'the default finder';
  return `the ${isOnEntity(operation) ? 'entity ' : ''}${OPERATION_KINDS[operation.kind]} ${operation.name}`;
}

/** Capitalises a leading article. A name keeps its case. */
export const startOfSentence = (text: string): string => text.replace(/^the /, 'The ');

export const showData = (data: Data): string => shortened(compactJson(data), 120);

function showDeclaration(name: string, type: Type, optional: boolean, value: Data | undefined): string {
  const declaration = `${name}: ${optional ? 'optional ' : ''}${describeType(type)}`;
  return value === undefined ? declaration : `${declaration} = ${showData(value)}`;
}

export const showParameter = (parameter: Parameter): string =>
  showDeclaration(parameter.name, parameter.type.type, isOptional(parameter), parameter.default);

export function showOperation(operation: Operation): string {
  const parameters = (operation.parameters ?? []).map(showParameter).join(', ');
  const call = `${OPERATION_KINDS[operation.kind]} ${operation.name}(${parameters})`;
  return operation.kind === 'action' && operation.returns ? `${call}: ${describeType(operation.returns.type)}` : call;
}

export const showField = (field: Field): string =>
  showDeclaration(field.name, field.type, field.optional, field.default);

export const showError = ({ status, code, message }: ServiceError): string =>
  `${status} ${code}${message === undefined ? '' : ` ${showData(message)}`}`;

type Value = string | number | undefined;

function howItChanged(before: Value, after: Value): string {
  if (before === undefined) return `is now ${after}, where there was none`;
  if (after === undefined) return `was ${before} and is now gone`;
  return `changed from ${before} to ${after}`;
}

/** A hit that says how a value changed, which may be absent on one side. `what` starts the sentence. */
export const change = (what: string, before: Value, after: Value): Hit => ({
  summary: `${startOfSentence(what)} ${howItChanged(before, after)}.`,
  before,
  after,
});

export const squeezed = (doc = ''): string => doc.replace(/\s+/g, ' ').trim();

/** A hit if two docs differ in more than white space. */
export function docChange(label: string, before: string | undefined, after: string | undefined): Hit | undefined {
  if (before === after || squeezed(before) === squeezed(after)) return undefined;
  let verb = 'changed';
  if (!squeezed(before)) verb = 'was added';
  if (!squeezed(after)) verb = 'was removed';
  return {
    summary: `The documentation of ${label} ${verb}.`,
    before: before?.trim() || undefined,
    after: after?.trim() || undefined,
  };
}
