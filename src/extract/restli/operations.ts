// Goes through the methods that a resource class declares itself: inherited ones never count.
import { collecting, problemAt } from '../../base/errors.js';
import { formatPosition } from '../../base/source.js';
import { sortedBy } from '../../base/text.js';
import {
  type Action,
  type BatchFinder,
  type Finder,
  METHOD_NAMES,
  type Method,
  type Operation,
} from '../../idl/model.js';
import { type Annotation, annotationsOf } from '../java/annotations.js';
import { methodScope } from '../java/model.js';
import { readAction } from './actions.js';
import { type ResourceMethod, type ResourceShape, restli } from './context.js';
import { checkLink, readBatchFinder, readFinder } from './finders.js';
import { readMethod } from './methods.js';
import { refuseIfNotImported } from './unresolved-annotations.js';

/** Each list in the order of the IDL. */
export interface Operations {
  readonly methods: readonly Method[];
  readonly finders: readonly Finder[];
  readonly batchFinders: readonly BatchFinder[];
  readonly actions: readonly Action[];
}

const NOUNS = { method: 'method', finder: 'finder', batchFinder: 'batch finder', action: 'action' } as const;

function refuseRepeats(operations: readonly Operation[], { extraction }: ResourceShape): void {
  const seen = new Map<string, Operation>();
  for (const operation of operations) {
    const title = `${operation.kind === 'action' && operation.onEntity ? 'entity ' : ''}${NOUNS[operation.kind]} ${operation.name}`;
    const first = seen.get(title);
    const fix = operation.kind === 'method' ? 'Remove one.' : 'Rename one.';
    if (first)
      extraction.problems.push(
        problemAt(operation.at, `The ${title} is also declared at ${formatPosition(first.at)}. ${fix}`),
      );
    else seen.set(title, operation);
  }
}

const byName = <T extends Operation>(operations: readonly T[]): T[] => sortedBy(operations, ({ name }) => name);

export function readOperations(resource: ResourceShape): Operations {
  const { problems, schemas } = resource.extraction;
  const declared = resource.class.methods.map(
    (method): ResourceMethod => ({ resource, method, annotations: annotationsOf(method, methodScope(method)) }),
  );
  for (const annotation of declared.flatMap(({ annotations }) => annotations))
    collecting(problems, () => refuseIfNotImported(annotation));
  // An action set exports nothing but actions.
  const readEach = <T>(read: (of: ResourceMethod) => T | undefined, inActionSet = false): T[] =>
    resource.kind === 'actionsSet' && !inActionSet
      ? []
      : declared.flatMap((of) => collecting(problems, () => read(of)) ?? []);
  const annotated =
    <T>(name: string, read: (of: ResourceMethod, annotation: Annotation) => T) =>
    (of: ResourceMethod) => {
      const annotation = restli(of.annotations, name);
      return annotation && read(of, annotation);
    };

  const methods = readEach(readMethod);
  const faultsBefore = problems.length;
  const batchFinders = readEach(annotated('BatchFinder', readBatchFinder));
  const canCheckLinks = problems.length === faultsBefore;
  const finders = readEach(annotated('Finder', readFinder));
  if (canCheckLinks) for (const finder of finders) collecting(problems, () => checkLink(finder, batchFinders, schemas));
  const operations = {
    methods: METHOD_NAMES.flatMap((name) => methods.filter((method) => method.name === name)),
    finders: byName(finders.map(({ finder }) => finder)),
    batchFinders: byName(batchFinders.map(({ finder }) => finder)),
    actions: byName(readEach(annotated('Action', readAction), true)),
  };
  refuseRepeats(Object.values(operations).flat(), resource);
  return operations;
}
