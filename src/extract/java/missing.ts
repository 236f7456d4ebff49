// Classes that cannot be found.
import { type Problem, problemAt, RestliCompatError } from '../../base/errors.js';
import { groupedBy } from '../../base/lists.js';
import type { Position } from '../../base/source.js';
import { plural } from '../../base/text.js';
import {
  type CompilationUnit,
  type JavaClass,
  type JavaType,
  type KnownClass,
  typeName,
  type UnknownClass,
} from './model.js';

/** One use of something that is missing. Its parts make the sentence "Cannot find SUBJECT, which NEED. FIX". */
export interface Absence {
  readonly subject: string;
  readonly need: string;
  /** By default it is to add a library. */
  readonly fix?: string;
}

interface AbsenceProblem extends Problem {
  readonly absence: Absence;
}

const MOST_USES = 8;

/** The class, after the slow search if it was not found at first. */
export function searchFor(javaClass: JavaClass, unit: CompilationUnit): JavaClass {
  if (javaClass.origin !== 'unknown') return javaClass;
  for (const name of javaClass.candidates) {
    const found = unit.classPath.search(name);
    if (found) return found;
  }
  return javaClass;
}

export function failAbsent(at: Position, absence: Absence): never {
  const problem: AbsenceProblem = {
    ...problemAt(at, `Cannot find ${absence.subject}, which ${absence.need}.`),
    absence,
  };
  throw new RestliCompatError([problem]);
}

/** `need` completes the sentence "Cannot find X, which ...". */
export function failMissing({ name, at }: UnknownClass, need: string): never {
  failAbsent(at, { subject: `the class ${name}`, need });
}

const isAbsence = (problem: Problem): problem is AbsenceProblem => 'absence' in problem;

function asOneProblem([first, ...others]: [AbsenceProblem, ...AbsenceProblem[]], advice: string): Problem {
  const { message, location, absence } = first;
  const fix = absence.fix ?? `Add the jar or folder that has it to ${advice}.`;
  if (others.length === 0) return { message: `${message} ${fix}`, location };
  const uses: Problem[] = [first, ...others].map((use) => ({
    message: `It ${use.absence.need}.`,
    location: use.location,
  }));
  const unlisted = uses.splice(MOST_USES);
  if (unlisted.length > 0) uses.push({ message: `It has ${plural(unlisted.length, 'more use')}.` });
  return { message: `Cannot find ${absence.subject}. ${fix}`, location, uses };
}

/** Makes one problem of all the uses of each missing class, and says how to mend it. */
export function withAbsencesGrouped(problems: readonly Problem[], advice: string): Problem[] {
  const distinct = new RestliCompatError(problems).problems;
  const groups = groupedBy(distinct.filter(isAbsence), ({ absence }) => absence.subject);
  return distinct.flatMap((problem) => {
    if (!isAbsence(problem)) return [problem];
    const group = groups.get(problem.absence.subject);
    return group?.[0] === problem ? [asOneProblem(group, advice)] : [];
  });
}

export function requireClass(javaClass: JavaClass, unit: CompilationUnit, need: string): KnownClass {
  const found = searchFor(javaClass, unit);
  return found.origin === 'unknown' ? failMissing(found, need) : found;
}

/** Whether an import or the code spells its name out. */
export const isNamedInFull = ({ name, candidates }: UnknownClass): boolean =>
  name.includes('.') && candidates[0] === name;

/** The canonical name of a type. The class itself need not be found, if it is named in full. */
export function certainName(type: JavaType, unit: CompilationUnit): string {
  if (type.kind === 'array') return `${certainName(type.element, unit)}[]`;
  if (type.kind !== 'class' || type.class.origin !== 'unknown' || isNamedInFull(type.class)) return typeName(type);
  return requireClass(type.class, unit, 'is named in full in the IDL').name;
}
