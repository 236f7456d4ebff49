import { fail } from '../../base/errors.js';
import type { Action, TypeUse } from '../../idl/model.js';
import { typeUse } from '../../idl/type-use.js';
import { type Annotation, asBoolean, asString, asSymbol, element, optionalElement } from '../java/annotations.js';
import { unboxed } from '../java/evaluator/values.js';
import { isSubtype } from '../java/hierarchy.js';
import type { ResourceMethod, Use } from './context.js';
import { checkPlainType, checkTyperef, declaredType, typerefElement } from './data-types.js';
import { actionDoc } from './docs.js';
import { SERVER } from './framework.js';
import { readCommon } from './operation.js';
import { resultOf } from './results.js';

function contentOfActionResult(result: Use): Use {
  const type = result.type.kind === 'class' ? result.type.args[0] : undefined;
  if (type?.kind === 'array' || (type?.kind === 'class' && type.args.length === 0)) return { ...result, type };
  fail(result.at, 'Rest.li cannot tell what this ActionResult holds. Give it a plain class as its type argument.');
}

function returnsOf({ method, resource }: ResourceMethod, annotation: Annotation): TypeUse | undefined {
  const outer = resultOf(method);
  const role = `The result of ${method.name}`;
  const isWrapped = isSubtype(outer.type, `${SERVER}.ActionResult`);
  const result = isWrapped ? contentOfActionResult(outer) : outer;
  const typeref = typerefElement(annotation, 'returnTyperef');
  if (typeref) checkTyperef(result, typeref, role, resource.extraction.schemas);
  if (unboxed(result.type) === 'void') return undefined;
  const type = declaredType(result, typeref, role);
  if (!typeref && !isWrapped) checkPlainType(result, role, 'actionResult');
  return typeUse(type);
}

export function readAction(of: ResourceMethod, annotation: Annotation): Action {
  const isSimple = of.resource.kind === 'simple';
  const level = optionalElement(annotation, 'resourceLevel', asSymbol);
  if (isSimple && level === 'COLLECTION')
    fail(annotation.at, 'A simple resource has no collection for an action to act on. Remove the resourceLevel.');
  const { base, javadoc } = readCommon(of, 'action', annotation.at);
  return {
    ...base,
    kind: 'action',
    name: element(annotation, 'name', asString),
    onEntity: level === 'ENTITY' && !isSimple,
    readOnly: optionalElement(annotation, 'readOnly', asBoolean) || undefined,
    doc: actionDoc(of, javadoc),
    returns: returnsOf(of, annotation),
  };
}
