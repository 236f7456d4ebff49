// Service errors. Rest.li gets their values by calling the methods of an enum, and so do we.
import { fail, type RestliCompatError } from '../../base/errors.js';
import type { Position } from '../../base/source.js';
import { didYouMean, listed, quoted } from '../../base/text.js';
import type { ServiceError } from '../../idl/model.js';
import {
  type Annotation,
  asString,
  asType,
  element,
  itemsOf,
  listElement,
  readAnnotation,
  requiredElement,
} from '../java/annotations.js';
import { callOn, constantsOf } from '../java/evaluator/index.js';
import { attempt, type Instance, unsupported } from '../java/evaluator/values.js';
import { requireClass } from '../java/missing.js';
import type { DeclaredClass } from '../java/model.js';
import { positionOf } from '../java/syntax.js';
import { firstRepeat, type ResourceShape, restli } from './context.js';
import { canonicalName, recordOf } from './data-types.js';
import { ANNOTATIONS, COMMON } from './framework.js';
import { HTTP_STATUS, statusCode } from './http-status.js';

interface Catalogue {
  readonly name: string;
  readonly byCode: ReadonlyMap<string, Instance>;
  /** Why the code of some constant is not known. That matters only if a code that is used is not found. */
  readonly failure: RestliCompatError | undefined;
}

interface Mention {
  readonly code: string;
  readonly at: Position;
  readonly parameters?: readonly string[];
}

type Values = Pick<ServiceError, 'status' | 'message' | 'errorDetailType'>;

const textOfValues = ({ status, message, errorDetailType }: Values): string =>
  JSON.stringify([status, message, errorDetailType?.text]);

const MOST_FAILURES = 20;

const catalogues = new WeakMap<DeclaredClass, Catalogue>();

function wrongResult(constant: Instance, method: string, expected: string): never {
  fail(constant.at, `The ${method}() of ${constant.constant?.name} is not ${expected}. Make it return one.`);
}

function codeOf(constant: Instance): string {
  const code = callOn(constant, 'code');
  return code.kind === 'string' ? code.value : wrongResult(constant, 'code', 'a string');
}

function catalogueOf(definition: Annotation): Catalogue {
  const type = element(definition, 'value', asType);
  const enumClass =
    type.kind === 'class' ? requireClass(type.class, definition.scope.unit, 'defines the service errors') : undefined;
  if (enumClass?.origin !== 'declared' || enumClass.kind !== 'enum')
    fail(definition.at, '@ServiceErrorDef must name an enum that implements ServiceError. Name such an enum.');
  const made = catalogues.get(enumClass);
  if (made) return made;
  const byCode = new Map<string, Instance>();
  const failures: RestliCompatError[] = [];
  for (const constant of constantsOf(enumClass, definition.at)) {
    // Each failure may have cost a whole allowance of steps.
    if (failures.length >= MOST_FAILURES) break;
    if (constant.kind === 'unknown') failures.push(constant.error);
    if (constant.kind !== 'object') continue;
    const code = attempt(() => codeOf(constant));
    if (typeof code !== 'string') failures.push(code.error);
    else if (byCode.has(code)) fail(constant.at, `Two constants have the code ${quoted(code)}. Give each its own.`);
    else byCode.set(code, constant);
  }
  const catalogue = { name: enumClass.simpleName, byCode, failure: failures[0] };
  catalogues.set(enumClass, catalogue);
  return catalogue;
}

function detailTypeOf(constant: Instance): ServiceError['errorDetailType'] {
  const detail = callOn(constant, 'errorDetailType');
  if (detail.kind === 'null') return undefined;
  if (detail.kind !== 'class') wrongResult(constant, 'errorDetailType', 'a class');
  const use = { type: detail.type, at: constant.at, unit: constant.class.unit };
  const text = canonicalName(use);
  if (text === `${COMMON}.ErrorDetails`)
    fail(constant.at, 'ErrorDetails is too general to be an error detail type. Use a record of your own, or null.');
  return { text, type: recordOf(use, 'The error detail').type };
}

function describe({ code, at, parameters }: Mention, { name, byCode, failure }: Catalogue): ServiceError {
  const constant = byCode.get(code);
  if (!constant && failure) throw failure;
  if (!constant)
    fail(
      at,
      `No constant of ${name} has the code ${quoted(code)}.${didYouMean(code, byCode.keys())} Add one, or correct the code.`,
    );
  const values = valuesOf(constant);
  const again = valuesOf(constant);
  // How often Rest.li calls each method, and in what order, is its own affair.
  if (codeOf(constant) !== code || textOfValues(again) !== textOfValues(values))
    unsupported(constant.at, `the values of ${constant.constant?.name} after any number of calls`);
  return { at, code, ...values, parameters };
}

function valuesOf(constant: Instance): Values {
  const status = callOn(constant, 'httpStatus');
  const message = callOn(constant, 'message');
  if (status.kind !== 'symbol' || status.class.name !== HTTP_STATUS)
    wrongResult(constant, 'httpStatus', 'an HttpStatus');
  if (message.kind !== 'string' && message.kind !== 'null') wrongResult(constant, 'message', 'a string');
  return {
    status: statusCode(status.name),
    message: message.kind === 'string' ? message.value : undefined,
    errorDetailType: detailTypeOf(constant),
  };
}

function paramError(annotation: Annotation, parameterNames: readonly string[]): Mention {
  const blamed = listElement(annotation, 'parameterNames', asString);
  if (blamed.length === 0) fail(annotation.at, '@ParamError names no parameter. Name one, or use @ServiceErrors.');
  const repeat = firstRepeat(blamed, ({ value }) => value);
  if (repeat) fail(repeat.at, `@ParamError names ${repeat.value} twice. Remove one.`);
  const stranger = blamed.find(({ value }) => !parameterNames.includes(value));
  if (stranger) {
    const names = parameterNames.filter((name) => name !== '');
    const fix = names.length > 0 ? `Use ${listed(names.map(quoted), 8, 'or')}.` : 'Use @ServiceErrors.';
    fail(stranger.at, `@ParamError names ${quoted(stranger.value)}, which is not a parameter of the method. ${fix}`);
  }
  const at = positionOf(requiredElement(annotation, 'code'));
  return { code: element(annotation, 'code', asString), at, parameters: blamed.map(({ value }) => value) };
}

/** The errors that the annotations of a resource class, or of one of its methods, declare. */
export function serviceErrorsOf(
  annotations: readonly Annotation[],
  resource: ResourceShape,
  parameterNames: readonly string[] = [],
): ServiceError[] | undefined {
  const declared = restli(annotations, 'ServiceErrors');
  const paramErrors = annotations.flatMap((annotation) => {
    if (annotation.class.name === `${ANNOTATIONS}.ParamError`) return [annotation];
    if (annotation.class.name !== `${ANNOTATIONS}.ParamErrors`) return [];
    return itemsOf(annotation.elements.get('value')).map((node) => readAnnotation(node, annotation.scope));
  });
  const first = declared ?? paramErrors[0];
  if (!first) return undefined;
  const definition =
    restli(resource.annotations, 'ServiceErrorDef') ??
    fail(
      first.at,
      `${resource.class.simpleName} uses service errors and does not say where they are defined. Add @ServiceErrorDef to the class.`,
    );
  const mentions: Mention[] = [
    ...(declared ? listElement(declared, 'value', asString) : []).map(({ value, at }) => ({ code: value, at })),
    ...paramErrors.map((annotation) => paramError(annotation, parameterNames)),
  ];
  const repeat = firstRepeat(mentions, ({ code }) => code);
  if (repeat) fail(repeat.at, `The service error ${quoted(repeat.code)} is declared twice here. Remove one.`);
  return mentions.map((mention) => describe(mention, catalogueOf(definition)));
}
