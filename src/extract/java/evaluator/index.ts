// A small interpreter for the pure code that the IDL depends on: constants, and the methods of error enums.
// It has no access to anything but the syntax trees.
import { bodyScope, type Scope, type SourceClass } from '../model.js';
import type { SyntaxNode } from '../syntax.js';
import { callMethod, stringOf } from './calls.js';
import { evaluate } from './expressions.js';
import { firstFrame } from './frame.js';
import { enumConstant } from './objects.js';
import { type Instance, type Known, known } from './values.js';

export const evaluateConstant = (node: SyntaxNode, scope: Scope): Known => known(evaluate(node, firstFrame(scope)));

export const constantsOf = (enumClass: SourceClass): Instance[] =>
  enumClass.constants.map((constant) => enumConstant(enumClass, constant, firstFrame(bodyScope(enumClass))));

/** The result of a method that takes no arguments. */
export const callOn = (instance: Instance, method: string): Known =>
  known(callMethod(instance, { name: method, args: [], at: instance.at }, firstFrame(bodyScope(instance.class))));

export const textOfInstance = (instance: Instance): string =>
  stringOf(instance, instance.at, firstFrame(bodyScope(instance.class)));
