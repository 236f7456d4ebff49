// How findings show a change in a JSON value: a property, an annotation, a default.
import { compactJson, type Data, type DataMap, sameData } from '../base/data.js';
import { shortened } from '../base/text.js';
import type { Hit } from './rule.js';
import type { Sides } from './subjects.js';
import { change, showData, startOfSentence } from './wording.js';

/** The longest value that is shown whole when it changes only in part. */
const SHORT = 60;

export function changedKeys(was: DataMap, now: DataMap): string[] {
  if (was === now) return [];
  return [...new Set([...was.keys(), ...now.keys()])].filter((key) => !sameData(was.get(key), now.get(key)));
}

function differingMembers(was: DataMap, now: DataMap): Sides<DataMap> {
  const parts: Sides<DataMap> = { previous: new Map(), current: new Map() };
  for (const key of changedKeys(was, now)) {
    const members = { previous: was.get(key), current: now.get(key) };
    const { previous, current } =
      members.previous === undefined || members.current === undefined
        ? members
        : differingParts(members.previous, members.current);
    if (previous !== undefined) parts.previous.set(key, previous);
    if (current !== undefined) parts.current.set(key, current);
  }
  return parts;
}

function differingItems(was: Data[], now: Data[]): Sides<Data[]> {
  if (was.length === now.length) {
    const parts = was.flatMap((item, index) => {
      const other = now[index] ?? null;
      return sameData(item, other) ? [] : [differingParts(item, other)];
    });
    return { previous: parts.map(({ previous }) => previous), current: parts.map(({ current }) => current) };
  }
  const shorter = Math.min(was.length, now.length);
  let start = 0;
  while (start < shorter && sameData(was[start], now[start])) start++;
  let end = 0;
  while (start + end < shorter && sameData(was.at(-1 - end), now.at(-1 - end))) end++;
  return { previous: was.slice(start, was.length - end), current: now.slice(start, now.length - end) };
}

/** Both values without what they share, so that a change deep in a large value is not cut off. */
function differingParts(previous: Data, current: Data): Sides<Data> {
  if (previous instanceof Map && current instanceof Map) return differingMembers(previous, current);
  if (Array.isArray(previous) && Array.isArray(current)) return differingItems(previous, current);
  return { previous, current };
}

/** Whether the differing part `own` holds nothing but the way to what `other` has. */
function isHollow(own: Data, other: Data | undefined): boolean {
  if (own instanceof Map && other instanceof Map)
    return [...own].every(([key, item]) => isHollow(item, other.get(key)));
  if (!Array.isArray(own) || !Array.isArray(other)) return false;
  return own.length === 0 || (own.length === other.length && own.every((item, index) => isHollow(item, other[index])));
}

/** Two texts, each cut to a line that shows where they start to differ. */
function fromFirstDifference(before: string, after: string): string {
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  const start = same > 100 ? same - 20 : 0;
  const shown = (text: string) =>
    shortened(start > 0 ? `…${text.slice(start).replace(/^[\udc00-\udfff]/, '')}` : text, 120);
  return `from ${shown(before)} to ${shown(after)}`;
}

function howItChanged(previous: Data, current: Data, isPart: boolean): string {
  if (isPart && isHollow(previous, current)) return `gained ${showData(current)}`;
  if (isPart && isHollow(current, previous)) return `lost ${showData(previous)}`;
  return `changed ${isPart ? 'in part, ' : ''}${fromFirstDifference(compactJson(previous), compactJson(current))}`;
}

/**
 * A hit that says how a value changed. `before` and `after` are both whole, or both just the part that differs.
 * Only the summary is cut short, since a waiver tells changes apart by the other two.
 */
export function valueChange(what: string, was: Data | undefined, now: Data | undefined): Hit {
  if (was === undefined || now === undefined) {
    const show = (how: (value: Data) => string) =>
      [was, now].map((value) => (value === undefined ? value : how(value)));
    const [before, after] = show(compactJson);
    const [shortBefore, shortAfter] = show(showData);
    return { ...change(what, shortBefore, shortAfter), before, after };
  }
  const wholeBefore = compactJson(was);
  const isShort = wholeBefore.length <= SHORT && compactJson(now).length <= SHORT;
  const { previous, current } = isShort ? { previous: was, current: now } : differingParts(was, now);
  const before = compactJson(previous);
  const summary = `${startOfSentence(what)} ${howItChanged(previous, current, before.length < wholeBefore.length)}.`;
  return { summary, before, after: compactJson(current) };
}

/** A hit for one annotation, property or validator of the thing that `label` names. */
export function entryChange(noun: string, key: string, label: string, { previous, current }: Sides<DataMap>): Hit {
  return { ...valueChange(`the ${noun} ${key} of ${label}`, previous.get(key), current.get(key)), name: `@${key}` };
}

export function deprecationChange(label: string, { previous, current }: Sides<DataMap>): Hit | undefined {
  const was = previous.get('deprecated');
  const now = current.get('deprecated');
  if (sameData(was, now)) return undefined;
  const [before, after] = [was, now].map((value) => (value === undefined ? value : `deprecated ${compactJson(value)}`));
  const say = (predicate: string) => ({ summary: `${startOfSentence(label)} ${predicate}.`, before, after });
  const wasDeprecated = was !== undefined && was !== false;
  const isDeprecated = now !== undefined && now !== false;
  if (wasDeprecated === isDeprecated) return say('has another deprecation note');
  return say(isDeprecated ? 'is now deprecated' : 'is no longer deprecated');
}
