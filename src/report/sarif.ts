// SARIF 2.1.0.
import { VERSION } from '../base/version.js';
import { describeRules } from '../compat/catalogue.js';
import { failsAt, type Report } from '../compat/finding.js';
import { passes } from '../compat/levels.js';
import { fingerprintsOf } from './fingerprints.js';
import { jsonText } from './json.js';
import { repositoryPath } from './phrases.js';

/** In a SARIF message `{0}` is a placeholder and `[text](target)` is a link. */
const message = (text: string) => ({ text: text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](') });

function toUri(path: string): string {
  const encoded = path
    .split('/')
    .map((segment) => encodeURIComponent(segment.replace(/\p{Cs}/gu, '\ufffd')))
    .join('/');
  return path.startsWith('/') ? `file://${encoded}` : encoded.replace(/^(\w)%3A\//, 'file:///$1:/');
}

export function sarifReport(report: Report): string {
  const rules = describeRules().filter(({ id }) => report.findings.some(({ rule }) => rule === id));
  const fingerprints = fingerprintsOf(report.findings);
  const results = report.findings.map((finding, index) => ({
    ruleId: finding.rule,
    ruleIndex: rules.findIndex(({ id }) => id === finding.rule),
    level: failsAt(finding, report.level) ? 'error' : passes(finding.verdict, 'backwards') ? 'note' : 'warning',
    message: message(finding.message),
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: toUri(repositoryPath(report, finding)) },
          region: { startLine: finding.location.line, startColumn: finding.location.column },
        },
        logicalLocations: [{ fullyQualifiedName: finding.path }],
      },
    ],
    partialFingerprints: { 'rulePath/v1': fingerprints[index] },
    suppressions: finding.waiver ? [{ kind: 'external', justification: finding.waiver.reason }] : [],
    properties: { verdict: finding.verdict, impact: finding.impact },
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
  const invocation = {
    executionSuccessful: true,
    toolExecutionNotifications: report.warnings.map((text) => ({ level: 'warning', message: message(text) })),
  };
  return jsonText({
    $schema: 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver }, invocations: [invocation], columnKind: 'utf16CodeUnits', results }],
  });
}
