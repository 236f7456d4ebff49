// The Java classes and coercers that typerefs bind their values to.
import type { DataMap } from '../base/data.js';
import { cached, remembered } from '../base/lists.js';
import type { Schemas, Type } from '../schema/model.js';
import { allFields, follow, keyedMembers, type Resolved } from '../schema/navigate.js';
import { pairedByName } from './by-name.js';
import type { Sides } from './subjects.js';

function javaMember(properties: DataMap, name: string): string | undefined {
  const java = properties.get('java');
  const value = java instanceof Map ? java.get(name) : undefined;
  return typeof value === 'string' ? value : undefined;
}

export const customClass = (properties: DataMap): string | undefined => javaMember(properties, 'class');

export const coercerClass = (properties: DataMap): string | undefined => javaMember(properties, 'coercerClass');

/** The outermost typeref that names a class decides. */
function bindingOf(type: Type, schemas: Schemas): { binding?: string; resolved: Resolved } {
  const { typerefs, resolved } = follow(type, schemas);
  const bound = typerefs.find(({ properties }) => customClass(properties))?.properties;
  return { binding: bound && `${customClass(bound)} ${coercerClass(bound)}`, resolved };
}

const typesOf = (parts: readonly Sides<{ readonly type: Type }>[]): Sides<Type>[] =>
  parts.map(({ previous, current }) => ({ previous: previous.type, current: current.type }));

/** The types that the same data has under each side, one level down. */
function partsInCommon(was: Resolved, now: Resolved, { previous, current }: Sides<Schemas>): Sides<Type>[] {
  if (was.kind === 'array' && now.kind === 'array') return [{ previous: was.items, current: now.items }];
  if (was.kind === 'map' && now.kind === 'map') return [{ previous: was.values, current: now.values }];
  if (was.kind === 'union' && now.kind === 'union')
    return typesOf(pairedByName(keyedMembers(was, previous), keyedMembers(now, current)));
  // What changes inside a record that keeps its name is that record's finding.
  if (was.kind === 'record' && now.kind === 'record' && was.name !== now.name)
    return typesOf(pairedByName(allFields(was, previous), allFields(now, current)));
  return [];
}

/** A pair of types that the search has come to, and the pair that it is a part of. */
interface Step extends Sides<Resolved> {
  readonly whole?: Step;
}

type Answers = Map<Resolved, Map<Resolved, boolean>>;

/** Many fields may change between the same two large records, so the answers are kept. */
const answersUnder = cached((_: Sides<Schemas>): Answers => new Map());

const answerIn = (answers: Answers, { previous, current }: Step) => answers.get(previous)?.get(current);

function note(answers: Answers, { previous, current }: Step, differ: boolean): void {
  remembered(answers, previous, () => new Map()).set(current, differ);
}

/** Whether some part of a value is bound to another class or coercer, to its first one, or to none. */
export function bindingsDiffer(types: Sides<Type>, schemas: Sides<Schemas>): boolean {
  const known = answersUnder(schemas);
  const seen: Answers = new Map();
  const steps: Step[] = [];

  /** Whether the two differ for certain. If their parts will have to tell, they join `steps`. */
  function visit({ previous, current }: Sides<Type>, whole?: Step): boolean {
    const was = bindingOf(previous, schemas.previous);
    const now = bindingOf(current, schemas.current);
    if (was.binding !== now.binding) return true;
    const step = { previous: was.resolved, current: now.resolved, whole };
    const answer = answerIn(known, step) ?? answerIn(seen, step);
    if (answer !== undefined) return answer;
    note(seen, step, false);
    steps.push(step);
    return false;
  }

  if (visit(types)) return true;
  for (const step of steps) {
    if (!partsInCommon(step.previous, step.current, schemas).some((part) => visit(part, step))) continue;
    for (let holder: Step | undefined = step; holder; holder = holder.whole) note(known, holder, true);
    return true;
  }
  for (const step of steps) note(known, step, false);
  return false;
}
