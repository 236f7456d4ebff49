// A changelog for a release review: one page, with no script and nothing to fetch.
import { formatLocation } from '../base/source.js';
import type { Finding, Report, WaiverState } from '../compat/finding.js';
import { VERDICTS } from '../compat/levels.js';
import { STYLE } from './html-style.js';
import { escapeMarkup as text } from './markup.js';
import { byResource, describeWitness, factsOf, levelSentence, verdictSentence } from './phrases.js';

const BUMPS = { breaking: 'major', 'wire-compatible': 'minor', compatible: 'minor', equivalent: 'none' } as const;
const LONGEST_WITNESS = 2000;

const figure = (caption: string, body: string, kind = 'witness') =>
  `<figure class="${kind}"><figcaption>${text(caption)}</figcaption><pre>${text(body)}</pre></figure>`;

function article(finding: Finding): string {
  const { verdict, before, after } = finding;
  const witness = describeWitness(finding, LONGEST_WITNESS);
  const facts = factsOf(finding);
  return [
    `<article class="${verdict}">`,
    `<h3><span class="badge">${verdict}${finding.waiver ? ', waived' : ''}</span> ${text(finding.path)}</h3>`,
    `<small>${text(finding.rule)} · ${text(formatLocation(finding.location))}</small>`,
    `<p>${text(finding.message)}</p>`,
    (before ?? after) !== undefined &&
      `<div class="sides">${figure('Before', before ?? '(none)', 'was')}${figure('After', after ?? '(none)', 'now')}</div>`,
    facts.length > 0 &&
      `<dl>${facts.map(([label, value]) => `<dt>${label}</dt><dd>${text(value)}</dd>`).join('')}</dl>`,
    witness && figure(witness.caption, witness.line),
    '</article>',
  ]
    .filter(Boolean)
    .join('\n');
}

/** The filter is checkboxes and CSS, which show a resource while it has a finding of a ticked verdict. */
function findingsByResource(findings: readonly Finding[]): string[] {
  const groups = byResource(findings);
  const having = (group: readonly Finding[]) => [...new Set(group.map(({ verdict }) => `has-${verdict}`))].join(' ');
  const filters = VERDICTS.toReversed().flatMap((verdict) => {
    const count = findings.filter((finding) => finding.verdict === verdict).length;
    return count > 0
      ? `<input type="checkbox" id="show-${verdict}" class="${verdict}" checked><label for="show-${verdict}" class="${verdict}">${count} ${verdict}</label>`
      : [];
  });
  const links = groups.map(
    ([name, group], index) =>
      `<a href="#r${index}" class="${group[0]?.verdict} ${having(group)}">${text(name)} <b>${group.length}</b></a>`,
  );
  return [
    ...filters,
    ...(groups.length > 1 ? [`<nav aria-label="Resources">${links.join('\n')}</nav>`] : []),
    ...groups.map(
      ([name, group], index) =>
        `<section id="r${index}" class="resource ${having(group)}"><h2>${text(name)}</h2>\n${group.map(article).join('\n')}</section>`,
    ),
  ];
}

function waiverTable(waivers: readonly WaiverState[]): string {
  const row = (cells: string[], tag: string) =>
    `<tr>${cells.map((cell) => `<${tag}>${text(cell)}</${tag}>`).join('')}</tr>`;
  const rows = waivers.map(({ rule, path, reason, until = '', status }) =>
    row([rule, path, reason, until, status], 'td'),
  );
  return `<section><h2>Waivers</h2><table>${row(['Rule', 'Path', 'Reason', 'Until', 'Status'], 'th')}\n${rows.join('\n')}</table></section>`;
}

export function htmlReport(report: Report): string {
  const { verdict, ok, findings, waivers, warnings } = report;
  return [
    '<!doctype html>',
    '<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    `<title>API changes: ${verdict}</title><style>${STYLE}</style></head><body><main>`,
    `<header class="${verdict}"><h1>API changes: <strong>${verdict}</strong></h1>`,
    `<p>Version bump: <strong>${BUMPS[verdict]}</strong></p>`,
    `<p><small>The check ${ok ? 'passed' : 'failed'}. ${text(`${verdictSentence(report)} ${levelSentence(report)}`)}</small></p></header>`,
    ...findingsByResource(findings),
    ...(waivers.length > 0 ? [waiverTable(waivers)] : []),
    ...(warnings.length > 0
      ? [
          `<section><h2>Warnings</h2><ul>${warnings.map((warning) => `<li>${text(warning)}</li>`).join('\n')}</ul></section>`,
        ]
      : []),
    '</main></body></html>\n',
  ].join('\n');
}
