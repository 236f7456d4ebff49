import { fail } from '../../../base/errors.js';
import type { ClassPath, EnumConstant, Field, JavaType, Scope, SourceClass } from '../model.js';
import { positionOf, type SyntaxNode } from '../syntax.js';
import type { Instance, Value } from './values.js';

/** For one value. An error enum takes a few dozen. */
const MOST_STEPS = 200_000;

/** What has been worked out about the classes of one class path. */
export interface Machine {
  steps: number;
  /** `undefined` while a value is being worked out. */
  readonly statics: Map<Field, Value | undefined>;
  readonly constants: Map<EnumConstant, Instance>;
  readonly initialised: Set<SourceClass>;
}

export interface Local {
  value: Value;
  readonly type: JavaType | undefined;
}

/** One run of a method, a constructor or an initializer. */
export interface Frame {
  readonly machine: Machine;
  readonly scope: Scope;
  readonly self: Instance | undefined;
  readonly locals: Map<string, Local>;
}

const machines = new WeakMap<ClassPath, Machine>();

export const frameIn = ({ machine }: Pick<Frame, 'machine'>, scope: Scope, self?: Instance): Frame => ({
  machine,
  scope,
  self,
  locals: new Map(),
});

/** A frame with a fresh allowance of steps. */
export function firstFrame(scope: Scope): Frame {
  const { classPath } = scope.unit;
  const machine = machines.get(classPath) ?? {
    steps: 0,
    statics: new Map(),
    constants: new Map(),
    initialised: new Set(),
  };
  machines.set(classPath, machine);
  machine.steps = 0;
  return frameIn({ machine }, scope);
}

/** Counts a step and a level of depth, so that no code can run for ever or overflow the stack. */
export function step<T>(node: SyntaxNode, { machine, scope }: Frame, work: () => T): T {
  if (++machine.steps > MOST_STEPS)
    fail(
      positionOf(node),
      `The IDL depends on code that runs for more than ${MOST_STEPS} steps. Use a constant instead.`,
    );
  return scope.unit.classPath.nested(() => positionOf(node), work);
}
