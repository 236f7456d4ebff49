// How findings name and show the parts of an API.
import { compactJson, type Data, type DataMap, sameData } from '../base/data.js';
import { shortened } from '../base/text.js';
import {
  isOptional,
  type Operation,
  operationsOf,
  type Parameter,
  type Resource,
  type ServiceError,
} from '../idl/model.js';
import type { Field } from '../schema/model.js';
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

/** An operation's part of a path. Its kind is spelled out only where an operation of another kind has its name. */
export function operationId(operation: Operation, resource: Resource): string {
  const name = operation.name || '(default)';
  if (isOnEntity(operation)) return `entity.${name}`;
  const first = operationsOf(resource).find((other) => other.name === operation.name);
  return first && first.kind !== operation.kind ? `${operation.kind}:${name}` : name;
}

export const operationLabel = (operation: Operation): string =>
  operation.name
    ? `the ${isOnEntity(operation) ? 'entity ' : ''}${OPERATION_KINDS[operation.kind]} ${operation.name}`
    : 'the default finder';

/** Capitalises a leading article. A name keeps its case. */
export const startOfSentence = (text: string): string => text.replace(/^the /, 'The ');

export const showData = (data: Data): string => shortened(compactJson(data), 120);

export const showParameter = (parameter: Parameter): string =>
  `${parameter.name}: ${isOptional(parameter) ? 'optional ' : ''}${describeType(parameter.type.type)}${parameter.default === undefined ? '' : ` = ${showData(parameter.default)}`}`;

export const showOperation = (operation: Operation): string =>
  `${OPERATION_KINDS[operation.kind]} ${operation.name}(${(operation.parameters ?? []).map(showParameter).join(', ')})${operation.kind === 'action' && operation.returns ? `: ${describeType(operation.returns.type)}` : ''}`;

export const showField = (field: Field): string =>
  `${field.name}: ${field.optional ? 'optional ' : ''}${describeType(field.type)}${field.default === undefined ? '' : ` = ${showData(field.default)}`}`;

export const showError = ({ status, code, message }: ServiceError): string =>
  `${status} ${code}${message === undefined ? '' : ` ${showData(message)}`}`;

type Value = string | number | undefined;

/** A hit that says how a value changed, which may be absent on one side. `what` starts the sentence. */
export function change(what: string, before: Value, after: Value): Hit {
  const how =
    before === undefined
      ? `is now ${after}, where there was none`
      : after === undefined
        ? `was ${before} and is now gone`
        : `changed from ${before} to ${after}`;
  return { summary: `${startOfSentence(what)} ${how}.`, before, after };
}

export const squeezed = (doc = ''): string => doc.replace(/\s+/g, ' ').trim();

/** A hit if two docs differ in more than white space. */
export function docChange(label: string, before: string | undefined, after: string | undefined): Hit | undefined {
  if (before === after || squeezed(before) === squeezed(after)) return undefined;
  const verb = !squeezed(before) ? 'was added' : !squeezed(after) ? 'was removed' : 'changed';
  return {
    summary: `The documentation of ${label} ${verb}.`,
    before: before?.trim() || undefined,
    after: after?.trim() || undefined,
  };
}

export const changedKeys = (was: DataMap, now: DataMap): string[] =>
  was === now
    ? []
    : [...new Set([...was.keys(), ...now.keys()])].filter((key) => !sameData(was.get(key), now.get(key)));

/** `value` without the parts that `other` shares, so that a change deep in a large value is not cut off. */
function ownPart(value: Data, other: Data | undefined): Data {
  if (value instanceof Map && other instanceof Map)
    return new Map(
      [...value]
        .filter(([key, item]) => !sameData(item, other.get(key)))
        .map(([key, item]) => [key, ownPart(item, other.get(key))]),
    );
  if (!Array.isArray(value) || !Array.isArray(other) || value.length !== other.length) return value;
  return value.flatMap((item, index) => (sameData(item, other[index]) ? [] : [ownPart(item, other[index])]));
}

/** A hit for one annotation or property. */
export function entryChange(noun: string, key: string, label: string, was: DataMap, now: DataMap): Hit {
  const shown = (value: Data | undefined, other: Data | undefined) =>
    value === undefined ? undefined : showData(compactJson(value).length > 60 ? ownPart(value, other) : value);
  const before = shown(was.get(key), now.get(key));
  const after = shown(now.get(key), was.get(key));
  return { ...change(`the ${noun} ${key} of ${label}`, before, after), name: `@${key}` };
}

export function deprecationChange(label: string, was: Data | undefined, now: Data | undefined): Hit {
  const [before, after] = [was, now].map((value) =>
    value === undefined ? undefined : `deprecated ${showData(value)}`,
  );
  const how = !before ? 'is now deprecated' : !after ? 'is no longer deprecated' : 'has another deprecation note';
  return { summary: `${startOfSentence(label)} ${how}.`, before, after };
}
