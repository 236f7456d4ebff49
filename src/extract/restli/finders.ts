// Finders, batch finders and the links between them.

import { fail } from '../../base/errors.js';
import { unlessEmpty } from '../../base/lists.js';
import { didYouMean, listed, quoted } from '../../base/text.js';
import type { BatchFinder, Finder, FinderBase, TypeUse } from '../../idl/model.js';
import type { Schemas } from '../../schema/model.js';
import { allFields, describeType, resolve } from '../../schema/navigate.js';
import { type Annotation, asString, element } from '../java/annotations.js';
import { isClass } from '../java/model.js';
import { givenString, type ResourceMethod, type Use } from './context.js';
import { canonicalName, findTemplate, recordOf, sameType, shortName } from './data-types.js';
import { SERVER } from './framework.js';
import { pagingOf, readCommon } from './operation.js';
import type { Argument } from './parameters.js';
import {
  BATCH_FINDER_RESULT,
  baseOfResult,
  COLLECTION_RESULT,
  metadataOf,
  resultArgument,
  resultOf,
} from './results.js';

export interface ReadFinder {
  readonly finder: Finder;
  readonly args: readonly Argument[];
}

export interface ReadBatchFinder {
  readonly finder: BatchFinder;
  readonly criteria: TypeUse | undefined;
}

function readBase(of: ResourceMethod, annotation: Annotation, operation: 'finder' | 'batch_finder') {
  const { kind, isUnstructured } = of.resource;
  if (kind === 'simple' || isUnstructured)
    fail(
      annotation.at,
      `${isUnstructured ? 'An unstructured-data' : 'A simple'} resource cannot have finders. Remove this one.`,
    );
  const { base, args } = readCommon(of, operation, annotation.at);
  const assocKeys = args.filter((arg) => arg.role === 'assocKey');
  const finder: FinderBase = {
    ...base,
    name: element(annotation, 'value', asString),
    assocKeys: unlessEmpty(assocKeys.map(({ name }) => name)),
    optionalAssocKeys: assocKeys.filter(({ isOptional }) => isOptional).map(({ name }) => name),
    pagingSupported: pagingOf(args),
  };
  return { finder, args };
}

function checkElements(elements: Use, { resource, method }: ResourceMethod): void {
  const wanted = resource.value?.javaType;
  if (wanted && canonicalName(elements) !== canonicalName({ ...elements, type: wanted }))
    fail(
      elements.at,
      `${method.name} finds ${shortName(elements.type)}, but the resource's entity is ${shortName(wanted)}. Return that, or move the finder to a resource of ${shortName(elements.type)}.`,
    );
}

export function readFinder(of: ResourceMethod, annotation: Annotation): ReadFinder {
  const { finder, args } = readBase(of, annotation, 'finder');
  const result = resultOf(of.method);
  const base = baseOfResult(
    result,
    ['java.util.List', COLLECTION_RESULT],
    'A finder returns a List or a CollectionResult',
  );
  checkElements(resultArgument(result, base, 0), of);
  const linkedBatchFinderName = givenString(annotation, 'linkedBatchFinderName');
  return { finder: { ...finder, kind: 'finder', metadata: metadataOf(of, 1), linkedBatchFinderName }, args };
}

export function readBatchFinder(of: ResourceMethod, annotation: Annotation): ReadBatchFinder {
  const { finder, args } = readBase(of, annotation, 'batch_finder');
  const batchParam = element(annotation, 'batchParam', asString);
  const names = args.filter(({ role }) => role === 'listed').map(({ name }) => name);
  const batch = args.find(({ name }) => name === batchParam);
  if (batch?.role !== 'listed')
    fail(
      annotation.at,
      `The batchParam ${quoted(batchParam)} is not a query parameter of the method.${didYouMean(batchParam, names)} Name the one that holds the criteria.`,
    );
  const result = resultOf(of.method);
  const item = batch.javaType.kind === 'array' ? findTemplate({ ...result, type: batch.javaType.element }) : undefined;
  if (!item || item.kind === 'enum')
    fail(
      batch.at,
      `The batch parameter ${batchParam} is not an array of records. Declare it as one, such as Criteria[].`,
    );
  baseOfResult(result, [BATCH_FINDER_RESULT], 'A batch finder returns a BatchFinderResult');
  if (result.type.kind === 'class' && result.type.args.length < 3)
    fail(
      result.at,
      'Rest.li reads a batch finder by the three type arguments of its result. Return BatchFinderResult<Criteria, Entity, Metadata>.',
    );
  checkElements(resultArgument(result, BATCH_FINDER_RESULT, 1), of);
  const criteria = resultArgument(result, BATCH_FINDER_RESULT, 0);
  return {
    finder: { ...finder, kind: 'batchFinder', metadata: metadataOf(of, 2), batchParam },
    criteria: isClass(criteria.type, `${SERVER}.NoMetadata`) ? undefined : recordOf(criteria, 'The criteria'),
  };
}

/** A call of the finder must be expressible as one criterion of the batch finder that it links to. */
export function checkLink(
  { finder, args }: ReadFinder,
  batchFinders: readonly ReadBatchFinder[],
  schemas: Schemas,
): void {
  const { linkedBatchFinderName: name, at } = finder;
  if (name === undefined) return;
  const linked = batchFinders.find((each) => each.finder.name === name);
  const suggestion = didYouMean(
    name,
    batchFinders.map((each) => each.finder.name),
  );
  if (!linked)
    fail(at, `The resource has no batch finder ${quoted(name)} to link to.${suggestion} Add it, or remove the link.`);
  const refuse = (cause: string) =>
    fail(at, `The linked batch finder ${name} ${cause}. Make the two agree, or remove the link.`);
  if (finder.metadata && finder.metadata.text !== linked.finder.metadata?.text)
    refuse(`lacks the metadata ${finder.metadata.text}`);
  if (args.some(({ role }) => role === 'paging' || role === 'oldPaging') && !linked.finder.pagingSupported)
    refuse('has no paging');

  const criteria = linked.criteria && resolve(linked.criteria.type, schemas);
  const fields = new Map(
    (criteria?.kind === 'record' ? allFields(criteria, schemas) : []).map((field) => [field.name, field]),
  );
  for (const arg of args) {
    if (arg.role !== 'listed' && arg.role !== 'assocKey') continue;
    const type = arg.role === 'listed' ? arg.parameter.type.type : arg.type;
    const isOptional =
      arg.role === 'listed' ? arg.parameter.optional === true || arg.parameter.default !== undefined : arg.isOptional;
    const field = fields.get(arg.name) ?? refuse(`has no field ${arg.name} in its criteria`);
    if (!sameType(field.type, type))
      refuse(`has ${arg.name} as ${describeType(field.type)}, not ${describeType(type)}`);
    if (field.optional !== isOptional)
      refuse(`has ${arg.name} as ${field.optional ? 'optional' : 'required'}, unlike the finder`);
    fields.delete(arg.name);
  }
  if (fields.size > 0) refuse(`has ${listed([...fields.keys()])} in its criteria, which the finder does not take`);
}
