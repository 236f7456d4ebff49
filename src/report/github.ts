// GitHub Actions workflow commands.
import type { Problem } from '../base/errors.js';
import type { Location } from '../base/source.js';
import { plural, printable } from '../base/text.js';
import type { Finding, Report } from '../compat/finding.js';
import { coverageLines } from './coverage.js';
import { andMore, countsByRule, type Group, otherMembers, sameChanges } from './groups.js';
import { levelSentence, repositoryPath, verdictSentence, wholeMessage } from './phrases.js';
import { byExcuse, excuseOf, triage, worstFirst } from './standing.js';

/** GitHub shows this many annotations of each kind for a step, and drops the others. */
const MOST_OF_A_KIND = 10;
/** What the run's own errors and warnings can claim, where findings would take all. */
const KEPT_FOR_PROBLEMS = 3;

type Kind = 'error' | 'warning' | 'notice';

const data = (text: string) =>
  text.replaceAll('%', '%25').replaceAll('\r', '%0D').split('\n').map(printable).join('%0A');

const property = (text: string) => data(text).replaceAll(':', '%3A').replaceAll(',', '%2C');

/** The runner takes `##[` for the start of a command anywhere in a line. */
const logLine = (text: string) => printable(text).replaceAll('##[', '## [');

function placeOf(report: Report, location: Location | undefined): string {
  if (!location) return '';
  return `file=${property(repositoryPath(report, location))},line=${location.line},col=${location.column},`;
}

function groupAnnotation(kind: Kind, group: Group, report: Report): string {
  const [finding] = group;
  const title = property(`${finding.rule} at ${finding.path}${andMore(group)}`);
  const others = group.length > 1 ? `\nThe same for: ${otherMembers(group, 30)}` : '';
  const message = data(wholeMessage(finding, report.level) + others);
  return `::${kind} ${placeOf(report, finding.location)}title=${title}::${message}`;
}

/** What competes for the annotations of one kind. */
interface Claims {
  readonly kind: Kind;
  /** Worst first. */
  readonly findings: readonly Finding[];
  readonly problems: readonly Problem[];
}

function annotate({ kind, findings, problems }: Claims, report: Report, most: number) {
  const room = most - Math.min(problems.length, KEPT_FOR_PROBLEMS);
  // While there is room, each line that changed gets its own mark.
  const groups = findings.length <= room ? findings.map((one): Group => [one]) : sameChanges(findings, report.level);
  const shown = groups.slice(0, room);
  const shownProblems = problems.slice(0, most - shown.length);
  const leftOut = groups.slice(shown.length).flat();
  const commands = [
    ...shown.map((group) => groupAnnotation(kind, group, report)),
    ...shownProblems.map(
      ({ message, location }) => `::${kind} ${placeOf(report, location)}title=restli-compat::${data(message)}`,
    ),
  ];
  const count = leftOut.length + problems.length - shownProblems.length;
  const rules = leftOut.length > 0 ? ` (${countsByRule(leftOut)})` : '';
  const notes = count > 0 ? [`Not annotated, as GitHub shows ten: ${plural(count, `more ${kind}`)}${rules}.`] : [];
  const excused = leftOut.filter((finding) => excuseOf(finding, report.level));
  for (const [excuse, alike] of byExcuse(excused, report.level)) notes.push(`  ${countsByRule(alike)}. ${excuse}`);
  return { commands, notes };
}

export function githubReport(report: Report, all = false): string {
  const { failing, excused, passing } = triage(report);
  const others = worstFirst([...excused, ...passing]);
  const claims: Claims[] = [
    { kind: 'error', findings: failing, problems: report.errors ?? [] },
    {
      kind: 'warning',
      findings: others.filter(({ verdict }) => verdict !== 'compatible'),
      problems: report.warnings.map((message) => ({ message })),
    },
    { kind: 'notice', findings: others.filter(({ verdict }) => verdict === 'compatible'), problems: [] },
  ];
  const parts = claims.map((claim) => annotate(claim, report, all ? Infinity : MOST_OF_A_KIND));
  const log = [
    ...parts.flatMap(({ notes }) => notes),
    `${report.ok ? 'PASSED' : 'FAILED'}  ${verdictSentence(report)} ${levelSentence(report)}`,
    // Not with `all`, which starts lines with users' paths, and a line that starts with `::` is a command.
    ...coverageLines(report),
  ];
  return `${[...parts.flatMap(({ commands }) => commands), ...log.map(logLine)].join('\n')}\n`;
}
