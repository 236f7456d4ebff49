// Findings that can be told together.
import { groupedBy } from '../base/lists.js';
import { listed, shortened } from '../base/text.js';
import type { Finding } from '../compat/finding.js';
import type { Level } from '../compat/levels.js';
import { excuseText } from './standing.js';

/** One kind of change to one or more members of a type, such as the removal of three symbols. */
export type Group = readonly [Finding, ...Finding[]];

/** The part of a finding's path below its type: `title.@strlen`. Absent if the change is not to a member. */
function memberPath({ schema, path }: Finding): string | undefined {
  if (schema === undefined || !path.startsWith(`${schema}.`)) return undefined;
  return path.slice(schema.length + 1);
}

/** What the message adds to the summary: who stops working, and what to do. */
export const adviceOf = ({ message, summary }: Finding): string =>
  message.startsWith(summary) ? message.slice(summary.length).trim() : message;

/** Equal for findings of which all is the same but the member, its values and its witness. */
function kinshipOf(finding: Finding, level: Level): string | Finding {
  const member = memberPath(finding);
  if (member === undefined) return finding;
  const { rule, verdict, schema, location, before, after, impact, whoFails, usage, baselines } = finding;
  const property = /(?:^|\.)@.*/s.exec(member)?.[0];
  const direction = [before === undefined, after === undefined];
  const judgement = [
    verdict,
    impact,
    whoFails,
    usage,
    finding.level,
    finding.expiredWaiver,
    excuseText(finding, level),
  ];
  return JSON.stringify([rule, schema, location.file, property, direction, adviceOf(finding), baselines, judgement]);
}

export const sameChanges = (findings: readonly Finding[], level: Level): Group[] => [
  ...groupedBy(findings, (finding) => kinshipOf(finding, level)).values(),
];

/** What to put after a path that stands for its whole group. */
export const andMore = ({ length }: Group): string => (length > 1 ? ` and ${length - 1} more` : '');

/** Such as `int → long`. */
export const valuesOf = ({ before, after }: Finding): string =>
  [before, after].flatMap((value) => (value === undefined ? [] : shortened(value.replace(/\s+/g, ' ')))).join(' → ');

/** A member's name, with its values unless the name or the group's first finding already tells them. */
function memberLabel(finding: Finding, first: Finding): string {
  const name = memberPath(finding) ?? finding.path;
  const values = valuesOf(finding);
  if (values === name || values === valuesOf(first)) return name;
  return values.startsWith(`${name}: `) ? `${name} (${values.replaceAll(`${name}: `, '')})` : `${name} (${values})`;
}

/** Names the members after the first. */
export const otherMembers = ([first, ...others]: Group, most: number): string =>
  listed(
    others.map((finding) => memberLabel(finding, first)),
    most,
  );

/** The findings of each rule and verdict, in the order in which they are first met. */
export const byRule = (findings: readonly Finding[]): Group[] => [
  ...groupedBy(findings, ({ rule, verdict }) => `${rule} ${verdict}`).values(),
];

/** Such as `9 field-added and 2 doc-changed`, with the commonest first. */
export function countsByRule(findings: readonly Finding[]): string {
  const groups = [...groupedBy(findings, ({ rule }) => rule)].sort(([, a], [, b]) => b.length - a.length);
  return listed(groups.map(([rule, { length }]) => `${length} ${rule}`));
}
