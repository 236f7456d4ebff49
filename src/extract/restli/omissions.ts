// Warnings for what an author meant to export and Rest.li leaves out without a word.
import { type Annotation, annotationsOf } from '../java/annotations.js';
import { ancestorsOf } from '../java/hierarchy.js';
import { type Method, methodScope } from '../java/model.js';
import { type ResourceShape, restli } from './context.js';
import { hasFullInterface, methodAnnotations, methodByName } from './methods.js';

const annotationsOn = (method: Method): Annotation[] => annotationsOf(method, methodScope(method));

const nonAction = (annotations: readonly Annotation[]) =>
  restli(annotations, 'Finder') ?? restli(annotations, 'BatchFinder') ?? methodAnnotations(annotations)[0];

function warnOfInheritedMethods({ class: javaClass, extraction }: ResourceShape): void {
  const goesByName = hasFullInterface(javaClass);
  const isOperation = (method: Method) => {
    const annotations = annotationsOn(method);
    return Boolean(restli(annotations, 'Action') ?? nonAction(annotations) ?? (goesByName && methodByName(method)));
  };
  const signature = (method: Method) => `${method.name} ${method.parameters.length} ${methodByName(method)}`;
  const inherited = ancestorsOf(javaClass)
    .flatMap((ancestor) => (ancestor.origin === 'declared' ? ancestor.methods : []))
    .filter((method) => method.modifiers.includes('public') && isOperation(method));
  if (inherited.length === 0) return;
  // An override often takes other parameters, so any exported method of the name is taken to stand for it.
  const exported = javaClass.methods.filter(isOperation);
  const seen = new Set<string>();
  for (const method of inherited) {
    const isCovered = exported.some((own) => own.name === method.name && methodByName(own) === methodByName(method));
    if (isCovered || seen.has(signature(method))) continue;
    seen.add(signature(method));
    extraction.warn(
      `${javaClass.simpleName} inherits ${method.name}, which is left out of the IDL. To export it, declare it again in ${javaClass.simpleName} with its annotations.`,
      method.at,
    );
  }
}

export function warnOfOmissions(resource: ResourceShape): void {
  const { kind, annotations, extraction } = resource;
  warnOfInheritedMethods(resource);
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
