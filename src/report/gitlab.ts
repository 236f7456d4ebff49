// A GitLab Code Quality report.
import { failsAt, type Report } from '../compat/finding.js';
import { fingerprintsOf } from './fingerprints.js';
import { jsonText } from './json.js';
import { repositoryPath, wholeMessage } from './phrases.js';

export function gitlabReport(report: Report): string {
  const fingerprints = fingerprintsOf(report.findings);
  return jsonText(
    report.findings.map((finding, index) => {
      const failing = finding.verdict === 'breaking' ? 'critical' : 'major';
      return {
        description: `${finding.path}: ${wholeMessage(finding)}`,
        check_name: finding.rule,
        fingerprint: fingerprints[index],
        severity: failsAt(finding, report.level) ? failing : finding.verdict === 'compatible' ? 'info' : 'minor',
        location: { path: repositoryPath(report, finding), lines: { begin: finding.location.line } },
      };
    }),
  );
}
