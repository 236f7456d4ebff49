// SARIF 2.1.0.

import type { Location } from '../base/source.js';
import { VERSION } from '../base/version.js';
import { describeRules } from '../compat/catalogue.js';
import { type Finding, failsAt, type Report } from '../compat/finding.js';
import { passes } from '../compat/levels.js';
import { coverageSentence, gapSentence, gapsOf } from './coverage.js';
import { fingerprintsOf } from './fingerprints.js';
import { jsonText } from './json.js';
import { repositoryPath, wholeMessage } from './phrases.js';
import { excuseOf } from './standing.js';

/** In a SARIF message `{0}` is a placeholder and `[text](target)` is a link. */
const message = (text: string) => ({ text: text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](') });

function toUri(path: string): string {
  const encoded = path
    .split('/')
    .map((segment) => encodeURIComponent(segment.replace(/\p{Cs}/gu, '\ufffd')))
    .join('/');
  return path.startsWith('/') ? `file://${encoded}` : encoded.replace(/^(\w)%3A\//, 'file:///$1:/');
}

const physicalLocation = (report: Report, location: Location) => ({
  artifactLocation: { uri: toUri(repositoryPath(report, location)) },
  region: { startLine: location.line, startColumn: location.column },
});

function levelOf(finding: Finding, { level }: Report): string {
  if (failsAt(finding, level)) return 'error';
  return passes(finding.verdict, 'backwards') ? 'note' : 'warning';
}

function invocationOf(report: Report): object {
  const { errors = [], warnings } = report;
  const notes = [
    coverageSentence(report) ?? [],
    gapsOf(report).map((gap) => `Not compared: ${gapSentence(gap)}`),
  ].flat();
  return {
    executionSuccessful: errors.length === 0,
    toolExecutionNotifications: [
      ...errors.map(({ message: text, location }) => ({
        level: 'error',
        message: message(text),
        locations: location && [{ physicalLocation: physicalLocation(report, location) }],
      })),
      ...warnings.map((text) => ({ level: 'warning', message: message(text) })),
      ...notes.map((text) => ({ level: 'note', message: message(text) })),
    ],
  };
}

export function sarifReport(report: Report, omitWaived = false): string {
  // Taken before any finding is left out, since they number the findings that share a rule and a path.
  const fingerprints = fingerprintsOf(report.findings);
  const kept = report.findings
    .map((finding, index) => ({ finding, fingerprint: fingerprints[index], excuse: excuseOf(finding, report.level) }))
    .filter(({ excuse }) => !(omitWaived && excuse));
  const ruleIds = new Set(kept.map(({ finding }) => finding.rule));
  const rules = describeRules().filter(({ id }) => ruleIds.has(id));
  const ruleIndexes = new Map(rules.map(({ id }, index) => [id, index]));
  const results = kept.map(({ finding, fingerprint, excuse }) => ({
    ruleId: finding.rule,
    ruleIndex: ruleIndexes.get(finding.rule),
    level: levelOf(finding, report),
    message: message(wholeMessage(finding, report.level)),
    locations: [
      {
        physicalLocation: physicalLocation(report, finding.location),
        logicalLocations: [{ fullyQualifiedName: finding.path }],
      },
    ],
    partialFingerprints: { 'rulePath/v1': fingerprint },
    suppressions: excuse ? [{ kind: 'external', justification: finding.waiver?.reason ?? excuse.reason }] : [],
    properties: { verdict: finding.verdict, impact: finding.impact, usage: finding.usage },
  }));
  const driver = {
    name: 'restli-compat',
    version: VERSION,
    rules: rules.map(({ id, title, why, fix }) => ({
      id,
      shortDescription: message(title),
      fullDescription: message(why),
      help: message(fix ?? why),
    })),
  };
  return jsonText({
    $schema: 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver }, invocations: [invocationOf(report)], columnKind: 'utf16CodeUnits', results }],
  });
}
