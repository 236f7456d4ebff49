// The sentences that several formats share.
import { groupedBy } from '../base/lists.js';
import type { Location } from '../base/source.js';
import { listed, plural } from '../base/text.js';
import type { FailOn, Finding, Report, Usage, Victim } from '../compat/finding.js';
import { type Level, VERDICTS } from '../compat/levels.js';
import { excuseOf, excuseText } from './standing.js';

const VICTIMS: Readonly<Record<Victim, string>> = {
  'old-clients': 'old clients calling the new server',
  'new-clients': 'new clients calling an old server during a rollout',
  'generated-code': 'code generated from the IDL, not running clients',
};

const FAIL_ON_SENTENCES: Readonly<Record<FailOn, string>> = {
  any: '',
  wire: ' A break of generated code passes.',
  used: ' A break of generated code passes, and so does one that no logged request hits.',
};

/** Such as `4 breaking, 1 compatible; 2 waived`. */
function tally({ findings, level }: Report): string {
  const byVerdict = groupedBy(findings, ({ verdict }) => verdict as string);
  const byLabel = groupedBy(findings, (finding) => excuseOf(finding, level)?.label.toLowerCase());
  const counts = (groups: ReadonlyMap<unknown, readonly Finding[]>, names: readonly string[]) =>
    names.flatMap((name) => (groups.has(name) ? `${groups.get(name)?.length} ${name}` : [])).join(', ');
  return [counts(byVerdict, VERDICTS.toReversed()), counts(byLabel, ['waived', 'allowed'])].filter(Boolean).join('; ');
}

export const hasComparedNothing = ({ findings, compared, coverage }: Report): boolean =>
  findings.length === 0 && compared + coverage.resources + coverage.schemas === 0;

function whyNothing({ level, baseline, notCompared }: Report): string {
  if (level === 'off' || notCompared.length > 0) return 'Nothing was compared.';
  if (baseline === 'staged') return 'Nothing that is staged can change the API.';
  return baseline === 'ref' ? 'There was nothing to compare.' : 'Nothing was published before.';
}

export function verdictSentence(report: Report): string {
  const { verdict, findings, errors = [] } = report;
  if (errors.length > 0) {
    const rest = findings.length > 0 ? ` In what was compared, the verdict is ${verdict} (${tally(report)}).` : '';
    return `The check is incomplete, with ${plural(errors.length, 'error')}.${rest}`;
  }
  if (hasComparedNothing(report)) return whyNothing(report);
  return `The verdict is ${verdict} (${findings.length > 0 ? tally(report) : 'no findings'}).`;
}

export function levelSentence({ level, levelSource, profile, failOn = 'any' }: Report): string {
  const source = levelSource === 'default' ? 'the default' : `from ${levelSource}`;
  const inProfile = profile === 'default' ? '' : `, in profile ${profile}`;
  return `The level is ${level}, ${source}${inProfile}.${FAIL_ON_SENTENCES[failOn]}`;
}

function usageText({ requests, lastSeen, callers }: Usage): string {
  if (requests === 0) return 'no logged request';
  const names = callers.map(({ name, requests: count }) => `${name} (${count})`);
  const from = names.length > 0 ? ` from ${listed(names, 6)}` : '';
  return `${plural(requests, 'logged request')}${from}${lastSeen ? `, the last at ${lastSeen}` : ''}`;
}

export type Fact = [label: string, text: string];

/** What is known of a finding beyond its message. */
export function factsOf(finding: Finding, reportLevel: Level): Fact[] {
  const { impact, whoFails = [], resources = [], reachedFrom = [], baselines = [] } = finding;
  const { carriedBy, waiver, expiredWaiver, noWitness, usage, level, levelSource } = finding;
  const excuse = excuseOf(finding, reportLevel);
  const facts: Fact[] = [];
  if (excuse) facts.push([excuse.label, excuse.reason]);
  if (level && !excuse) facts.push(['Level', levelSource ? `${level}, from ${levelSource}` : level]);
  if (expiredWaiver && !waiver)
    facts.push(['Waiver expired', `after ${expiredWaiver.until} (${expiredWaiver.reason})`]);
  if (impact) facts.push(['Breaks', `${whoFails.map((victim) => VICTIMS[victim]).join(', and ')} (${impact})`]);
  if (usage) facts.push(['Hits', usageText(usage)]);
  facts.push(['Against', listed(baselines, 12)], ['Resources', listed(resources, 12)]);
  if (finding.verdict !== 'compatible') facts.push(['Reached from', listed(reachedFrom, 4)]);
  if (impact && carriedBy)
    facts.push(['In requests of', listed(carriedBy.requests, 6)], ['In responses of', listed(carriedBy.responses, 6)]);
  if (noWitness) facts.push(['No example', noWitness.message]);
  return facts.filter(([, text]) => text !== '');
}

/** A file from the top of the repository, which is what CI services go by. */
export const repositoryPath = ({ folderInRepository }: Report, { file }: Location): string =>
  folderInRepository && !/^(?:\/|\w:)/.test(file) ? `${folderInRepository}/${file}` : file;

/** For formats that have one text for a finding. */
export function wholeMessage(finding: Finding, level: Level): string {
  const { message, usage, baselines, waiver, expiredWaiver } = finding;
  const parts = [message];
  if (expiredWaiver && !waiver) parts.push(`Its waiver expired after ${expiredWaiver.until}.`);
  if (usage) parts.push(`It hits ${usageText(usage)}.`);
  if (baselines?.length) parts.push(`Against ${listed(baselines, 12)}.`);
  const excuse = excuseText(finding, level);
  return (excuse ? [...parts, excuse] : parts).join(' ');
}
