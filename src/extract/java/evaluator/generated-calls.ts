// Calls of the methods that the compiler and Lombok add to a class.
import { fail } from '../../../base/errors.js';
import type { Annotation } from '../annotations.js';
import { ancestorsOf } from '../hierarchy.js';
import type { DeclaredClass, Field, JavaClass, Method } from '../model.js';
import { callMethod, type Request } from './calls.js';
import type { Frame } from './frame.js';
import {
  delegatesOf,
  fieldWithGetter,
  fieldWithSetter,
  mayHaveUnseenGetter,
  overridesObjectMethod,
  usesLombok,
} from './generated-members.js';
import { readField, typeOfField, writeField } from './objects.js';
import { type Instance, NULL, unsupported, type Value } from './values.js';

/** No class can be given another method of such a name. */
const FINAL_METHODS = ['name', 'ordinal', 'getClass', 'getDeclaringClass'];

/** Whether a class has just the methods that are written in it. */
function isAsWritten(javaClass: JavaClass): boolean {
  if (javaClass.origin !== 'declared' || javaClass.kind === 'record') return false;
  const isAnnotated = [javaClass, ...javaClass.fields].some(({ annotations }) => annotations.length > 0);
  return !usesLombok(javaClass) || (!isAnnotated && delegatesOf(javaClass).length === 0);
}

/** Undefined if that cannot be told. */
function hasPublicMethod(javaClass: JavaClass, { name, args }: Request): boolean | undefined {
  const classes = [javaClass, ...ancestorsOf(javaClass)];
  const fits = ({ name: own, parameters, modifiers }: Method) =>
    own === name && parameters.length === args.length && modifiers.includes('public') && !modifiers.includes('static');
  if (classes.some((each) => each.origin === 'declared' && each.methods.some(fits))) return true;
  return classes.every(isAsWritten) ? false : undefined;
}

/** `types` and `excludes` choose among the methods, and are not followed. */
function isDelegated(member: Field | Method, annotation: Annotation, request: Request): boolean {
  const type = 'type' in member && annotation.elements.size === 0 ? typeOfField(member) : undefined;
  const answer = type?.kind === 'class' ? hasPublicMethod(type.class, request) : undefined;
  return answer ?? unsupported(annotation.at, `whether this @Delegate supplies ${request.name}()`);
}

function callDelegate(owner: DeclaredClass, self: Instance, request: Request, frame: Frame): Value | undefined {
  if (['toString', 'equals', 'hashCode'].includes(request.name)) return undefined;
  const field = delegatesOf(owner).find(({ member, annotation }) => isDelegated(member, annotation, request))?.member;
  return field && 'type' in field
    ? callMethod(readField({ field, self, at: request.at }, frame), request, frame)
    : undefined;
}

/** Undefined if the class is given no such method. */
export function callGenerated(
  owner: DeclaredClass,
  self: Instance | undefined,
  request: Request,
  frame: Frame,
): Value | undefined {
  const { name, args, at } = request;
  if (owner.compiled || (owner.kind === 'enum' && FINAL_METHODS.includes(name))) return undefined;
  const [value] = args;
  const read = args.length === 0 && fieldWithGetter(owner, name);
  if (read) return readField({ field: read, self, at }, frame);
  const written = args.length === 1 && fieldWithSetter(owner, name);
  if (written && value) {
    writeField({ field: written, self, at }, value, frame);
    // Only a setter that chains has a result that can be used.
    return self ?? NULL;
  }
  if (!self) return undefined;
  if (overridesObjectMethod(owner, name)) unsupported(at, `the generated ${name}() of ${owner.simpleName}`);
  if (args.length === 0 && mayHaveUnseenGetter(owner, name))
    fail(
      owner.at,
      `Whether Lombok gives ${owner.simpleName} the method ${name}() depends on a lombok.config that is not in this jar. Use the jar of classes instead of the sources jar.`,
    );
  return callDelegate(owner, self, request, frame);
}
