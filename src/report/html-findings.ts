// Findings in the changelog: a card for a break, and a row for any other change.
import { formatLocation } from '../base/source.js';
import { listed, shortened } from '../base/text.js';
import { type Finding, failsAt } from '../compat/finding.js';
import type { Level } from '../compat/levels.js';
import { simpleName } from '../schema/model.js';
import { byNamespace } from './changelog.js';
import { adviceOf, andMore, type Group, sameChanges, valuesOf } from './groups.js';
import { escapeMarkup as text } from './markup.js';
import { type Fact, factsOf } from './phrases.js';
import { excuseOf, excuseText } from './standing.js';
import { describeWitness } from './witness.js';

const LONGEST_WITNESS = 2000;

export type Tone = 'bad' | 'warn' | 'good' | 'plain';

export const chip = (label: string, tone: Tone): string => `<span class="chip ${tone}">${text(label)}</span>`;

/** A path or its end, which a narrow screen breaks at its dots. */
const pathCode = (path: string, shown: string): string =>
  `<code title="${text(path)}">${text(shown).replace(/[./](?=.)/g, '$&<wbr>')}</code>`;

/** The heading above a sentence already gives the type's namespace. */
const withShortName = (sentence: string, { schema }: Finding): string =>
  schema === undefined ? sentence : sentence.replaceAll(schema, () => simpleName(schema));

const figure = (caption: string, body: string, kind: string) =>
  `<figure class="${kind}"><figcaption>${text(caption)}</figcaption><pre>${text(body)}</pre></figure>`;

function sides({ before, after }: Finding): string {
  const figures: string[] = [];
  if (before !== undefined) figures.push(figure('Before', before, 'was'));
  if (after !== undefined) figures.push(figure('After', after, 'now'));
  return figures.length > 0 ? `<div class="sides">${figures.join('')}</div>` : '';
}

function factList(facts: readonly Fact[]): string {
  return `<dl>${facts.map(([label, value]) => `<dt>${label}</dt><dd>${text(value)}</dd>`).join('')}</dl>`;
}

function otherMembers([, ...others]: Group): string {
  const item = (other: Finding) => {
    const name = other.path.slice((other.schema ?? '').length + 1);
    const values = valuesOf(other);
    return `<li>${pathCode(other.path, name)}${values === name ? '' : ` <small>${text(values)}</small>`}</li>`;
  };
  return others.length > 0
    ? `<p class="label">The same for</p><ul class="members">${others.map(item).join('')}</ul>`
    : '';
}

/** All that there is to say beyond the summary. */
function particulars(group: Group, level: Level): string {
  const [finding] = group;
  const advice = adviceOf(finding);
  const witness = describeWitness(finding, LONGEST_WITNESS);
  return [
    '<div class="particulars">',
    advice && `<p>${text(advice)}</p>`,
    sides(finding),
    otherMembers(group),
    factList([...factsOf(finding, level), ['File', formatLocation(finding.location)]]),
    witness ? figure(withShortName(witness.caption, finding), witness.line, 'witness') : '',
    '</div>',
  ].join('');
}

function standingChip(finding: Finding, level: Level): string {
  if (failsAt(finding, level)) return chip('fails', 'bad');
  const excuse = excuseOf(finding, level);
  return excuse ? chip(excuse.label.toLowerCase(), 'warn') : '';
}

function impactChips({ impact, verdict, usage }: Finding): string {
  const chips: string[] = [];
  if (impact) chips.push(chip(impact === 'wire' ? 'running clients' : 'generated code', 'plain'));
  if (verdict === 'wire-compatible') chips.push(chip(verdict, 'plain'));
  if (usage) chips.push(chip(`${usage.requests} logged`, 'plain'));
  return chips.join('');
}

const within = (namespace: string, path: string) =>
  path.startsWith(`${namespace}.`) ? path.slice(namespace.length + 1) : path;

/** Folded, it still gives the change and the reason for which it is let through. */
export function entry(group: Group, level: Level, { namespace = '', isOpen = false } = {}): string {
  const [finding] = group;
  const excuse = excuseText(finding, level);
  return [
    `<details class="entry ${failsAt(finding, level) ? 'bad' : 'warn'}"${isOpen ? ' open' : ''}><summary><span class="head">`,
    `<span class="name">${pathCode(finding.path, within(namespace, finding.path))}${andMore(group)}</span>`,
    `<span class="chips">${standingChip(finding, level)}${impactChips(finding)}<small>${text(finding.rule)}</small></span></span>`,
    `<span class="what">${text(withShortName(finding.summary, finding))}</span>`,
    excuse ? `<span class="excuse">${text(excuse)}</span>` : '',
    `</summary>${particulars(group, level)}</details>`,
  ].join('');
}

/** One fold for each namespace, which names the types or resources in it. */
export function namespaceFolds(findings: readonly Finding[], level: Level, isOpen: boolean): string[] {
  return byNamespace(findings).map(([namespace, own]) => {
    const owners = new Set(own.map(({ schema, resource }) => within(namespace, schema ?? resource)));
    const failing = own.filter((finding) => failsAt(finding, level)).length;
    const entries = sameChanges(own, level).map((group) => entry(group, level, { namespace }));
    return [
      `<details class="namespace"${isOpen ? ' open' : ''}><summary><code>${text(namespace)}</code>`,
      `<small>${text(shortened(listed([...owners], 6), 200))}</small>`,
      `${failing > 0 ? chip(`${failing} failing`, 'bad') : ''}<b>${own.length}</b></summary>\n`,
      `${entries.join('\n')}</details>`,
    ].join('');
  });
}
