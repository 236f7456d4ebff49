// For a pull request's comment. Parts take their room in the order of their importance, and what finds none is counted.
import { formatProblem } from '../base/errors.js';
import { formatLocation } from '../base/source.js';
import { listed, plural, shortened } from '../base/text.js';
import type { Finding, Report } from '../compat/finding.js';
import type { Level } from '../compat/levels.js';
import { coverageSentence, gapSentence, gapsOf, trafficSentence } from './coverage.js';
import { andMore, countsByRule, type Group, otherMembers, sameChanges } from './groups.js';
import { code, fenceFor, prose } from './markdown-text.js';
import { factsOf, levelSentence, verdictSentence } from './phrases.js';
import { byExcuse, triage, verdictLabel } from './standing.js';
import { describeWitness } from './witness.js';

/** GitHub refuses a comment of 65,536 characters. The rest is for the headings, the verdict and the counts. */
const ROOM = 58_000;
/** The most that any one of the lesser parts may take, so that none crowds out the failures. */
const SMALL_SHARE = 4000;
const EXCUSED_SHARE = 12_000;

/** The characters that are still free. */
interface Page {
  readonly level: Level;
  readonly all: boolean;
  room: number;
}

/** The blocks of those items that fit in `share` characters. One that is too long does not keep out the next. */
function fit<Item>(page: Page, items: readonly Item[], render: (item: Item) => string, share = Infinity) {
  const blocks: string[] = [];
  const leftOut: Item[] = [];
  let free = page.all ? Infinity : Math.min(share, page.room);
  for (const item of items) {
    const block = render(item);
    if (block.length >= free) {
      leftOut.push(item);
      continue;
    }
    blocks.push(block);
    free -= block.length + 1;
    page.room -= block.length + 1;
  }
  return { blocks, leftOut };
}

const headline = (group: Group, level: Level): string =>
  `- **${verdictLabel(group[0], level)}** ${code(group[0].path)}${andMore(group)} (${code(group[0].rule)})`;

function inFull(group: Group, { level, all }: Page): string {
  const [finding] = group;
  const lines = [
    `${headline(group, level)} at ${code(formatLocation(finding.location))}`,
    `  - ${prose(finding.message)}`,
  ];
  if (group.length > 1) lines.push(`  - The same for: ${prose(otherMembers(group, all ? Infinity : 100))}`);
  for (const [label, text] of factsOf(finding, level)) lines.push(`  - ${label}: ${prose(text)}`);
  const witness = describeWitness(finding);
  if (witness) {
    const fence = fenceFor(witness.line, 3);
    const language = finding.witness && 'request' in finding.witness ? 'sh' : '';
    lines.push(`  - ${prose(witness.caption)}:`, `    ${fence}${language}`, `    ${witness.line}`, `    ${fence}`);
  }
  return lines.join('\n');
}

function inBrief(group: Group, { level }: Page): string {
  const others = group.length > 1 ? ` The same for: ${otherMembers(group, 6)}` : '';
  const [{ verdict, path, summary }] = group;
  const start = verdict === 'compatible' ? `- ${code(path)}${andMore(group)}` : headline(group, level);
  return `${start}: ${prose(shortened(summary + others, 400))}`;
}

const leftOutNote = (what: string): string[] => ['', `_Left out to fit a comment: ${what}. \`--all\` lists them._`];

const findingsLeftOut = (findings: readonly Finding[]): string[] =>
  findings.length > 0 ? leftOutNote(`${plural(findings.length, 'change')} (${countsByRule(findings)})`) : [];

/** Every group in full, if that fits in `share`. */
function wholeList(page: Page, groups: readonly Group[], share = Infinity): string[] | undefined {
  const trial = { ...page };
  const { blocks, leftOut } = fit(trial, groups, (group) => inFull(group, page), share);
  if (leftOut.length > 0) return undefined;
  page.room = trial.room;
  return blocks;
}

/** The worst in full, and the others on a line each for as long as there is room. */
function foldedList(page: Page, groups: readonly Group[], shareInFull: number): string[] {
  const full = fit(page, groups, (group) => inFull(group, page), shareInFull);
  const brief = fit(page, full.leftOut, (group) => inBrief(group, page));
  return [...full.blocks, ...brief.blocks, ...findingsLeftOut(brief.leftOut.flat())];
}

function failingList(page: Page, findings: readonly Finding[]): string[] {
  const groups = sameChanges(findings, page.level);
  return wholeList(page, groups) ?? foldedList(page, groups, page.room / 2);
}

function excusedList(page: Page, findings: readonly Finding[]): string[] {
  const whole = wholeList(page, sameChanges(findings, page.level), EXCUSED_SHARE);
  if (whole) return whole;
  function underReason([excuse, alike]: [string, Finding[]]): string {
    const paths = listed(
      alike.map(({ path }) => path),
      4,
    );
    return `- ${prose(shortened(excuse, 400))}\n  - ${countsByRule(alike)}: ${code(shortened(paths, 400))}`;
  }
  const { blocks, leftOut } = fit(page, byExcuse(findings, page.level), underReason, EXCUSED_SHARE);
  return [...blocks, ...findingsLeftOut(leftOut.flatMap(([, alike]) => alike))];
}

function passingList(page: Page, findings: readonly Finding[]): string[] {
  const groups = sameChanges(findings, page.level);
  return wholeList(page, groups) ?? foldedList(page, groups, 0);
}

function sentenceList(page: Page, sentences: readonly string[], noun: string): string[] {
  const longest = page.all ? Infinity : 1000;
  const bullet = (sentence: string) => `- ${prose(shortened(sentence.replace(/\s*\n\s*/g, ' '), longest))}`;
  const { blocks, leftOut } = fit(page, sentences, bullet, SMALL_SHARE);
  return leftOut.length > 0 ? [...blocks, ...leftOutNote(plural(leftOut.length, noun))] : blocks;
}

const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [`### ${title}`, '', ...lines, ''] : [];

const folded = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? ['<details>', `<summary>${title}</summary>`, '', ...lines, '', '</details>', ''] : [];

export function markdownReport(report: Report, all = false): string {
  const page: Page = { level: report.level, all, room: ROOM };
  const { failing, excused, passing } = triage(report);
  const risky = passing.filter(({ verdict }) => verdict !== 'compatible');
  const harmless = passing.filter(({ verdict }) => verdict === 'compatible');
  const opening = [
    `${verdictSentence(report)} ${shortened(levelSentence(report), 300)}`,
    coverageSentence(report),
    report.traffic && trafficSentence(report.traffic),
  ];

  const errors = sentenceList(page, (report.errors ?? []).map(formatProblem), 'error');
  const gaps = sentenceList(page, gapsOf(report).map(gapSentence), 'reason');
  const warnings = sentenceList(page, report.warnings, 'warning');
  const steps = fit(page, report.next, (step) => `- ${prose(step.purpose)}: ${code(step.command)}`, SMALL_SHARE);
  const excusedLines = excusedList(page, excused);
  const failingLines = failingList(page, failing);
  const riskyLines = passingList(page, risky);
  const harmlessLines = passingList(page, harmless);

  return [
    `## API compatibility: ${report.ok ? 'passed' : 'failed'}`,
    '',
    prose(opening.filter(Boolean).join(' ')),
    '',
    ...section('Could not be compared', errors),
    ...section(`Failing (${failing.length})`, failingLines),
    ...section(`Let through (${excused.length})`, excusedLines),
    ...section(`Passing, but not compatible (${risky.length})`, riskyLines),
    ...section('Not compared', gaps),
    ...folded(`${plural(harmless.length, 'compatible change')}: ${countsByRule(harmless)}`, harmlessLines),
    ...section('Warnings', warnings),
    ...section('Next', steps.blocks),
  ].join('\n');
}
