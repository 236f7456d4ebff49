// For a terminal, where the last lines are the ones in sight: the worse a thing is, the later it comes.
import { formatProblem } from '../base/errors.js';
import { groupedBy } from '../base/lists.js';
import { formatLocation } from '../base/source.js';
import { listed, plural, printable } from '../base/text.js';
import type { Finding, Report } from '../compat/finding.js';
import type { Level } from '../compat/levels.js';
import { coverageLines } from './coverage.js';
import { andMore, byRule, type Group, otherMembers, sameChanges, valuesOf } from './groups.js';
import type { Paint } from './paint.js';
import { factsOf, levelSentence, verdictSentence } from './phrases.js';
import { byExcuse, excuseOf, triage, verdictLabel } from './standing.js';
import { describeWitness } from './witness.js';

const COLOURS = { breaking: 'red', 'wire-compatible': 'yellow', compatible: 'green' } as const;
const SCREENFUL = 40;

interface Style {
  readonly paint: Paint;
  readonly level: Level;
  readonly all: boolean;
}

function otherMemberLines(group: Group, { paint, all }: Style): string[] {
  if (group.length === 1) return [];
  const label = paint.dim('The same for:');
  if (!all) return [`${label} ${printable(otherMembers(group, Infinity))}`];
  const line = (other: Finding) =>
    `  ${printable(`${other.path}  ${valuesOf(other)}`)}  ${paint.cyan(`line ${other.location.line}`)}`;
  return [label, ...group.slice(1).map(line)];
}

function groupLines(group: Group, style: Style): string[] {
  const { paint, level } = style;
  const [finding] = group;
  const witness = describeWitness(finding);
  const details = [
    paint.cyan(printable(formatLocation(finding.location))),
    printable(finding.message),
    ...otherMemberLines(group, style),
    ...factsOf(finding, level).map(([label, text]) => `${paint.dim(`${label}:`)} ${printable(text)}`),
    ...(witness ? [paint.dim(`${printable(witness.caption)}:`), `  ${witness.line}`] : []),
  ];
  const colour = excuseOf(finding, level) ? 'yellow' : COLOURS[finding.verdict];
  const name = paint.bold(printable(finding.path)) + andMore(group);
  const heading = `${paint[colour](verdictLabel(finding, level))}  ${name}  ${paint.dim(`[${finding.rule}]`)}`;
  return [`  ${heading}`, ...details.map((line) => `    ${line}`), ''];
}

/** The findings in full, or undefined if that takes more than `room` lines. A long list of members counts as it wraps. */
function linesWithin(room: number, findings: readonly Finding[], style: Style): string[] | undefined {
  const blocks: string[][] = [];
  let used = 0;
  for (const group of sameChanges(findings, style.level)) {
    const lines = groupLines(group, style);
    used += lines.length + Math.floor(group.length / 10);
    if (used > room && !style.all) return undefined;
    blocks.push(lines);
  }
  return blocks.flat();
}

function countLines(findings: readonly Finding[], { paint }: Style, mostPaths: number): string[] {
  return byRule(findings)
    .sort((a, b) => b.length - a.length)
    .map((group) => {
      const [{ verdict, rule, path }] = group;
      const paths =
        mostPaths > 1
          ? listed(
              group.map((finding) => finding.path),
              mostPaths,
            )
          : path + andMore(group);
      const count = String(group.length).padStart(6);
      return `${count}  ${paint[COLOURS[verdict]](verdict)}  ${paint.bold(rule)}  ${paint.dim(printable(paths))}`;
    });
}

const foldNote = ({ paint }: Style): string[] => [paint.dim('  --all lists each of these.'), ''];

/** The worse verdicts have the first claim on the screenful. */
function passingLines(findings: readonly Finding[], style: Style): string[] {
  let shown: string[] = [];
  let counted: string[] = [];
  for (const alike of groupedBy(findings, ({ verdict }) => verdict).values()) {
    const lines = counted.length === 0 ? linesWithin(SCREENFUL - shown.length, alike, style) : undefined;
    if (lines) shown = [...lines, ...shown];
    else counted = [...countLines(alike, style, 1), ...counted];
  }
  return counted.length > 0 ? [...counted, ...foldNote(style), ...shown] : shown;
}

/** However many there are, each reason is given. */
function excusedLines(findings: readonly Finding[], style: Style): string[] {
  const inFull = linesWithin(SCREENFUL, findings, style);
  if (inFull) return inFull;
  const lines = byExcuse(findings, style.level).flatMap(([excuse, alike]) => [
    `  ${printable(excuse)}`,
    ...countLines(alike, style, 3),
  ]);
  return [...lines, ...foldNote(style)];
}

/** Running clients' breaks end up next to the verdict. */
const failingLines = (findings: readonly Finding[], style: Style): string[] =>
  [...groupedBy(findings, ({ verdict, impact, usage }) => `${verdict} ${impact} ${usage?.requests}`).values()]
    .reverse()
    .flatMap((alike) => sameChanges(alike, style.level))
    .flatMap((group) => groupLines(group, style));

export function textReport(report: Report, paint: Paint, all = false): string {
  const style = { paint, level: report.level, all };
  const { failing, excused, passing } = triage(report);
  const { errors = [] } = report;
  const section = (title: string, { length }: readonly Finding[], lines: string[]) =>
    length > 0 ? [paint.bold(`${title} (${plural(length, 'change')})`), ...lines] : [];
  const errorLines = errors.flatMap((error) => formatProblem(error).split('\n')).map((line) => `  ${printable(line)}`);
  const outcome = report.ok ? paint.green('PASSED') : paint.red('FAILED');
  const lines = [
    ...section('Passing', passing, passingLines(passing, style)),
    ...section('Let through', excused, excusedLines(excused, style)),
    ...section('Failing', failing, failingLines(failing, style)),
    ...(errors.length > 0 ? [paint.bold(paint.red('Could not be compared')), ...errorLines, ''] : []),
    `${paint.bold(outcome)}  ${printable(`${verdictSentence(report)} ${levelSentence(report)}`)}`,
    ...report.next.flatMap(({ purpose, command }) => [`${printable(purpose)}:`, `  ${paint.bold(printable(command))}`]),
    ...coverageLines(report, all).map(printable),
  ];
  return `${lines.join('\n')}\n`;
}
