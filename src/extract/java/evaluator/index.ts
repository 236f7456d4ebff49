// A small interpreter for the pure code that the IDL depends on: constants, and the methods of error enums.
// It has no access to anything but syntax trees and bytecode. What it cannot follow is unknown, and so is all that
// such code may have written.
import type { Position } from '../../../base/source.js';
import { bodyScope, type DeclaredClass, type Scope } from '../model.js';
import type { SyntaxNode } from '../syntax.js';
import { callMethod, stringOf } from './calls.js';
import { evaluate } from './expressions.js';
import { withFreshSteps } from './frame.js';
import { enumConstant } from './statics.js';
import { type Instance, type Known, known, type Value } from './values.js';

export const evaluateConstant = (node: SyntaxNode, scope: Scope): Known =>
  withFreshSteps(scope, (frame) => known(evaluate(node, frame)));

/** A class file has no lines, so its faults are reported at `at`. */
export const constantsOf = (enumClass: DeclaredClass, at: Position): Value[] =>
  withFreshSteps(bodyScope(enumClass), (frame) =>
    enumClass.constants.map((constant) => enumConstant(enumClass, constant, at, frame)),
  );

/** The result of a method that takes no arguments. */
export const callOn = (instance: Instance, method: string): Known =>
  withFreshSteps(bodyScope(instance.class), (frame) =>
    known(callMethod(instance, { name: method, args: [], at: instance.at }, frame)),
  );

export const textOfInstance = (instance: Instance): string =>
  withFreshSteps(bodyScope(instance.class), (frame) => stringOf(instance, instance.at, frame));
