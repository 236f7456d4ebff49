import { fail } from '../../../base/errors.js';
import type { Position } from '../../../base/source.js';
import type { ClassPath, DeclaredClass, EnumConstant, Field, JavaType, Scope } from '../model.js';
import { positionOf, type SyntaxNode } from '../syntax.js';
import { SkippedCode } from './skipped-code.js';
import type { Instance, Unknown, Value } from './values.js';

/** For one value, which in an error enum takes a few dozen. */
const MOST_STEPS = 200_000;

export interface Initialisation {
  isRunning: boolean;
  /** Why some of it was not run. A static field that it has not set is then unknown. */
  failure?: Unknown;
}

/** What has been worked out about the classes of one class path. */
export interface Machine {
  stepsLeft: number;
  /** `undefined` while a constant is being worked out. */
  readonly statics: Map<Field, Value | undefined>;
  readonly constants: Map<EnumConstant, Value>;
  readonly initialised: Map<DeclaredClass, Initialisation>;
  readonly skipped: SkippedCode;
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

function machineOf(classPath: ClassPath): Machine {
  const initialised = new Map<DeclaredClass, Initialisation>();
  const machine = machines.get(classPath) ?? {
    stepsLeft: 0,
    statics: new Map(),
    constants: new Map(),
    initialised,
    skipped: new SkippedCode(initialised),
  };
  machines.set(classPath, machine);
  return machine;
}

/** Runs `work` in a new frame, with an allowance of steps of its own. */
export function withFreshSteps<T>(scope: Scope, work: (frame: Frame) => T, extraSteps = 0): T {
  const machine = machineOf(scope.unit.classPath);
  const { stepsLeft } = machine;
  machine.stepsLeft = MOST_STEPS + extraSteps;
  try {
    return work(frameIn({ machine }, scope));
  } finally {
    machine.stepsLeft = stepsLeft;
  }
}

/** Counts a step and a level of depth, so that no code can run for ever or overflow the stack. */
export function stepAt<T>(at: () => Position, { machine, scope }: Frame, work: () => T): T {
  if (--machine.stepsLeft < 0)
    fail(at(), `The IDL depends on code that runs for more than ${MOST_STEPS} steps. Use a constant instead.`);
  return scope.unit.classPath.nested(at, work);
}

export const step = <T>(node: SyntaxNode, frame: Frame, work: () => T): T =>
  stepAt(() => positionOf(node), frame, work);
