// Warnings for what an author meant to export and Rest.li leaves out without a word.
import type { Warn } from '../../base/errors.js';
import { groupedBy } from '../../base/lists.js';
import { listed, plural } from '../../base/text.js';
import { type Annotation, annotationsOf } from '../java/annotations.js';
import { ancestorsOf } from '../java/hierarchy.js';
import { type DeclaredClass, type Method, methodScope } from '../java/model.js';
import { type ResourceShape, restli } from './context.js';
import { hasFullInterface, methodAnnotations, methodByName } from './methods.js';

const annotationsOn = (method: Method): Annotation[] => annotationsOf(method, methodScope(method));

const nonAction = (annotations: readonly Annotation[]) =>
  restli(annotations, 'Finder') ?? restli(annotations, 'BatchFinder') ?? methodAnnotations(annotations)[0];

/** The operations of its supertypes that a resource does not declare again. */
function methodsLeftOut(javaClass: DeclaredClass): Method[] {
  const goesByName = hasFullInterface(javaClass);
  const isOperation = (method: Method) => {
    const annotations = annotationsOn(method);
    return Boolean(restli(annotations, 'Action') ?? nonAction(annotations) ?? (goesByName && methodByName(method)));
  };
  const signature = (method: Method) => `${method.name} ${method.parameters.length} ${methodByName(method)}`;
  const inherited = ancestorsOf(javaClass)
    .flatMap((ancestor) => (ancestor.origin === 'declared' ? ancestor.methods : []))
    .filter((method) => method.modifiers.includes('public') && isOperation(method));
  if (inherited.length === 0) return [];
  // An override often takes other parameters, so any exported method of the name is taken to stand for it.
  const exported = javaClass.methods.filter(isOperation);
  const seen = new Set<string>();
  return inherited.filter((method) => {
    const isCovered = exported.some((own) => own.name === method.name && methodByName(own) === methodByName(method));
    if (isCovered || seen.has(signature(method))) return false;
    seen.add(signature(method));
    return true;
  });
}

/** One warning for each base class, since dozens of resources may share it. */
export function warnOfInheritedMethods(resources: Iterable<DeclaredClass>, warn: Warn): void {
  const omissions = [...resources].flatMap((resource) =>
    methodsLeftOut(resource).map((method) => ({ resource, method })),
  );
  for (const group of groupedBy(omissions, ({ method }) => method.owner.name).values()) {
    const [{ method: first, resource }] = group;
    const names = [...new Set(group.map(({ method }) => method.name))];
    const [heir, ...others] = new Set(group.map((each) => each.resource.simpleName));
    const heirs =
      others.length === 0 ? `${heir} inherits` : `${heir} and ${plural(others.length, 'other resource')} inherit`;
    warn(
      `${heirs} ${listed(names)} from ${first.owner.simpleName}, and what is only inherited is left out of the IDL. To export a method, declare it again in the resource with its annotations.`,
      first.owner.compiled ? resource.at : first.at,
    );
  }
}

export function warnOfOmissions(resource: ResourceShape): void {
  const { kind, annotations, extraction } = resource;
  const several = restli(annotations, 'AlternativeKeys');
  const single = restli(annotations, 'AlternativeKey');
  const keyless = resource.key ? undefined : (several ?? single);
  if (keyless)
    extraction.warn(
      'This resource has no key, so its alternative keys are left out of the IDL. Remove them.',
      keyless.at,
    );
  else if (several && single)
    extraction.warn('This alternative key is left out of the IDL. Move it into @AlternativeKeys.', single.at);
  if (kind !== 'actionsSet') return;
  for (const method of resource.class.methods) {
    const at = nonAction(annotationsOn(method))?.at;
    if (at)
      extraction.warn(
        `An action set has only actions, so ${method.name} is left out of the IDL. Move it to a collection.`,
        at,
      );
  }
}
