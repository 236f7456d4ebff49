// What methods, finders and actions have in common.

import { fail } from '../../base/errors.js';
import { unlessEmpty } from '../../base/lists.js';
import type { Position } from '../../base/source.js';
import type { MaxBatchSize, OperationBase } from '../../idl/model.js';
import { asBoolean, asInt, asSymbol, element, listElement, optionalElement } from '../java/annotations.js';
import type { Javadoc } from '../java/javadoc.js';
import { type ResourceMethod, restli } from './context.js';
import { exportAnnotations } from './custom-annotations.js';
import { deprecationNote, methodDoc } from './docs.js';
import { statusCode } from './http-status.js';
import { type Argument, argumentsOf, type OperationName } from './parameters.js';
import { callbackOf } from './results.js';
import { warnOfReturnEntity } from './run-time-faults.js';
import { serviceErrorsOf } from './service-errors.js';

export interface Common {
  readonly base: Omit<OperationBase, 'name'>;
  readonly args: readonly Argument[];
  readonly javadoc: Javadoc;
}

function successOf({ annotations }: ResourceMethod): Pick<OperationBase, 'success' | 'successAt'> {
  const annotation = restli(annotations, 'SuccessResponse');
  if (!annotation) return {};
  const statuses = listElement(annotation, 'statuses', asSymbol).map(({ value, at }) => ({
    code: statusCode(value),
    at,
  }));
  if (statuses.length === 0) fail(annotation.at, '@SuccessResponse lists no status. List one, or remove it.');
  const failure = statuses.find(({ code }) => !(code >= 200 && code < 400));
  if (failure) fail(failure.at, `${failure.code} is not a status of success. List only statuses from 200 to 399.`);
  return { success: statuses.map(({ code }) => code), successAt: annotation.at };
}

function maxBatchSizeOf({ annotations, resource }: ResourceMethod, operation: OperationName): MaxBatchSize | undefined {
  const annotation = restli(annotations, 'MaxBatchSize');
  if (!annotation) return undefined;
  const { at } = annotation;
  if (operation === 'finder' || operation === 'action') {
    resource.extraction.warn(
      `@MaxBatchSize has no effect on this ${operation}, and is left out of the IDL. Remove it.`,
      at,
    );
    return undefined;
  }
  if (!operation.startsWith('batch_'))
    fail(at, `@MaxBatchSize is only for batch methods, and this is ${operation}. Remove it.`);
  const value = element(annotation, 'value', asInt);
  if (value <= 0) fail(at, `A batch limit of ${value} allows no batch. Make it 1 or more.`);
  return { at, value, validate: optionalElement(annotation, 'validate', asBoolean) ?? false };
}

/** `at` is the annotation that makes the method an operation, if there is one. */
export function readCommon(of: ResourceMethod, operation: OperationName, at: Position): Common {
  const { method, annotations, resource } = of;
  if (!method.modifiers.includes('public')) {
    const fix = at === method.at ? 'Make it public, or rename it if it is only a helper.' : 'Make it public.';
    fail(
      method.at,
      `${method.name} is the resource's ${operation.replace('batch_finder', 'batch finder')}, but is not public. ${fix}`,
    );
  }
  callbackOf(method);
  const javadoc = methodDoc(of);
  const args = argumentsOf(of, operation, javadoc);
  warnOfReturnEntity(of, operation);
  const base = {
    at,
    annotations: exportAnnotations(annotations, resource.extraction, { note: deprecationNote(javadoc), at })
      .annotations,
    serviceErrors: serviceErrorsOf(
      annotations,
      resource,
      args.map(({ name }) => name),
    ),
    ...successOf(of),
    javaMethodName: method.name,
    doc: javadoc.description || undefined,
    parameters: unlessEmpty(args.flatMap((arg) => (arg.role === 'listed' ? [arg.parameter] : []))),
    pagingDefaults: args.find((arg) => 'defaults' in arg)?.defaults,
    maxBatchSize: maxBatchSizeOf(of, operation),
  };
  return { base, args, javadoc };
}

export const pagingOf = (args: readonly Argument[]): true | undefined =>
  args.some(({ role }) => role === 'paging') || undefined;
