// A release's changelog: one page, with no script and nothing to fetch.
import { formatProblem } from '../base/errors.js';
import { plural } from '../base/text.js';
import { type Finding, failsAt, type Report, type WaiverState } from '../compat/finding.js';
import type { Level } from '../compat/levels.js';
import { type Chapter, chaptersOf, versionBump } from './changelog.js';
import { coverageSentence, gapsOf, trafficSentence } from './coverage.js';
import { countsByRule, sameChanges } from './groups.js';
import { chip, entry, namespaceFolds, type Tone } from './html-findings.js';
import { STYLE } from './html-style.js';
import { escapeMarkup as text } from './markup.js';
import { hasComparedNothing, levelSentence, verdictSentence } from './phrases.js';

const TITLES: Readonly<Record<Chapter, string>> = {
  breaks: 'Breaks',
  added: 'Added',
  deprecated: 'Deprecated',
  other: 'Other changes',
};
const TONES = { breaking: 'bad', 'wire-compatible': 'warn', compatible: 'good', equivalent: 'good' } as const;

/** So many changes beside the breaks need no folding. */
const MOST_UNFOLDED = 12;

function verdictOf(report: Report): { word: string; tone: Tone } {
  if (report.errors?.length) return { word: 'incomplete', tone: 'bad' };
  if (hasComparedNothing(report)) return { word: 'not compared', tone: 'plain' };
  return { word: report.verdict, tone: TONES[report.verdict] };
}

const tile = (label: string, value: string, note: string) =>
  `<div><dt>${label}</dt><dd><b>${value}</b> <small>${note}</small></dd></div>`;

/** What follows the total, which for one kind is its count already. */
function kindsCompared({ resources, schemas }: Report['coverage']): string {
  if (resources > 0 && schemas > 0) return `${plural(resources, 'resource')}, ${plural(schemas, 'schema')}`;
  if (resources + schemas === 0) return '';
  const noun = resources > 0 ? 'resource' : 'schema';
  return resources + schemas === 1 ? noun : `${noun}s`;
}

function tiles(report: Report): string {
  const { findings, coverage, compared, notCompared, level } = report;
  const failing = findings.filter((finding) => failsAt(finding, level)).length;
  const total = coverage.resources + coverage.schemas;
  const all = [
    tile('Version bump', versionBump(report), notCompared.length > 0 ? 'for what was compared' : ''),
    tile('Changes', String(findings.length), `${failing || 'none'} failing`),
    tile('Compared', String(total || compared), kindsCompared(coverage)),
  ];
  // A stored report from before there was coverage does not know what it left out.
  if (total > 0 || notCompared.length > 0)
    all.push(
      tile('Not compared', String(notCompared.length), notCompared.length > 0 ? '<a href="#gaps">see why</a>' : ''),
    );
  return `<dl class="tiles">${all.join('')}</dl>`;
}

function header(report: Report, chapters: Record<Chapter, Finding[]>): string {
  const { word, tone } = verdictOf(report);
  const sentences = [verdictSentence(report), levelSentence(report), report.traffic && trafficSentence(report.traffic)];
  const links = Object.entries(chapters).flatMap(([chapter, { length }]) =>
    length > 0 ? `<a href="#${chapter}">${TITLES[chapter as Chapter]} <b>${length}</b></a>` : [],
  );
  return [
    `<header><h1>API changes: <strong class="${tone}">${word}</strong></h1>`,
    report.ok ? chip('check passed', 'good') : chip('check failed', 'bad'),
    `<p>${text(sentences.filter(Boolean).join(' '))}</p></header>`,
    tiles(report),
    links.length > 1 ? `<nav aria-label="Chapters">${links.join('')}</nav>` : '',
  ].join('\n');
}

function section(id: string, title: string, count: number, content: readonly string[]): string[] {
  if (count === 0) return [];
  return [`<section id="${id}"><h2>${title} <small>${count}</small></h2>`, ...content, '</section>'];
}

const panel = (content: readonly string[]): string[] => ['<div class="panel">', ...content, '</div>'];

const notes = (sentences: readonly string[], tone: Tone): string[] =>
  sentences.map((sentence) => `<p class="note ${tone}">${text(sentence)}</p>`);

/** An open card fills a narrow screen, and would push a second break out of sight. */
function breakCards(breaks: readonly Finding[], level: Level): string[] {
  const groups = sameChanges(breaks, level);
  return groups.map((group) => entry(group, level, { isOpen: groups.length === 1 }));
}

/** Changes that break nothing, and that the level still does not allow. They stand in their chapters too. */
function otherFailures({ findings, level }: Report): string[] {
  const failing = findings.filter((finding) => finding.verdict !== 'breaking' && failsAt(finding, level));
  if (failing.length === 0) return [];
  return panel([
    `<details class="namespace"><summary><span>Not breaking, but beyond the level</span><small>${text(countsByRule(failing))}</small>`,
    `${chip(`${failing.length} failing`, 'bad')}</summary>`,
    ...sameChanges(failing, level).map((group) => entry(group, level)),
    '</details>',
  ]);
}

function gapFolds(report: Report): string[] {
  const folds = gapsOf(report).map(({ counts, reason, paths }) => {
    const items = paths.map((path) => `<li><code>${text(path)}</code></li>`).join('');
    return `<details class="entry"><summary><span class="head"><b>${counts}</b></span><span class="what">${text(reason)}</span></summary><ul class="particulars members">${items}</ul></details>`;
  });
  return [`<p>${text(coverageSentence(report) ?? '')}</p>`, ...panel(folds)];
}

function waiverTable(waivers: readonly WaiverState[]): string[] {
  const row = (cells: string[], tag: string) =>
    `<tr>${cells.map((cell) => `<${tag}>${text(cell)}</${tag}>`).join('')}</tr>`;
  const rows = waivers.map(({ rule, path, reason, until = '', status }) =>
    row([rule, path, reason, until, status], 'td'),
  );
  return panel(['<table>', row(['Rule', 'Path', 'Reason', 'Until', 'Status'], 'th'), ...rows, '</table>']);
}

export function htmlReport(report: Report): string {
  const { level, findings, notCompared, waivers, warnings, errors = [] } = report;
  const chapters = chaptersOf(report);
  const isShort = findings.length - chapters.breaks.length <= MOST_UNFOLDED;
  const foldedChapter = (id: Chapter) =>
    section(id, TITLES[id], chapters[id].length, panel(namespaceFolds(chapters[id], level, isShort)));
  return [
    '<!doctype html>',
    '<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    `<title>API changes: ${verdictOf(report).word}</title><style>${STYLE}</style></head><body><main>`,
    header(report, chapters),
    ...section('errors', 'Could not be compared', errors.length, notes(errors.map(formatProblem), 'bad')),
    ...section('breaks', TITLES.breaks, chapters.breaks.length, breakCards(chapters.breaks, level)),
    ...(isShort ? [] : otherFailures(report)),
    ...foldedChapter('added'),
    ...foldedChapter('deprecated'),
    ...foldedChapter('other'),
    ...section('gaps', 'Not compared', notCompared.length, gapFolds(report)),
    ...section('waivers', 'Waivers', waivers.length, waiverTable(waivers)),
    ...section('warnings', 'Warnings', warnings.length, notes(warnings, 'warn')),
    '</main></body></html>\n',
  ].join('\n');
}
