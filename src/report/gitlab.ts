// A GitLab Code Quality report.
import type { Problem } from '../base/errors.js';
import type { Location } from '../base/source.js';
import { type Finding, failsAt, type Report } from '../compat/finding.js';
import { gapSentence, gapsOf } from './coverage.js';
import { fingerprintsOf } from './fingerprints.js';
import { jsonText } from './json.js';
import { repositoryPath, wholeMessage } from './phrases.js';

const NOT_COMPARED = 'not-compared';

function severityOf(finding: Finding, { level }: Report): string {
  if (failsAt(finding, level)) return finding.verdict === 'breaking' ? 'critical' : 'major';
  return finding.verdict === 'compatible' ? 'info' : 'minor';
}

/** GitLab needs a place for every entry, so one that has none is put on the config. */
const placeOf = (report: Report, location: Location = { file: 'restli-compat.json', line: 1, column: 1 }) => ({
  path: repositoryPath(report, location),
  lines: { begin: location.line },
});

function errorEntries(errors: readonly Problem[], report: Report): object[] {
  const fingerprints = fingerprintsOf(
    errors.map(({ location }) => ({ rule: NOT_COMPARED, path: location?.file ?? '' })),
  );
  return errors.map(({ message, location }, index) => ({
    description: message,
    check_name: NOT_COMPARED,
    fingerprint: fingerprints[index],
    severity: 'blocker',
    location: placeOf(report, location),
  }));
}

/** One for each reason. Its fingerprint comes from that, so a merge request shows it only when it is new. */
function gapEntries(report: Report): object[] {
  const gaps = gapsOf(report);
  const fingerprints = fingerprintsOf(gaps.map(({ reason }) => ({ rule: NOT_COMPARED, path: reason })));
  return gaps.map((gap, index) => ({
    description: `Not compared: ${gapSentence(gap)}`,
    check_name: NOT_COMPARED,
    fingerprint: fingerprints[index],
    severity: 'info',
    location: placeOf(report),
  }));
}

export function gitlabReport(report: Report): string {
  const fingerprints = fingerprintsOf(report.findings);
  const entries = report.findings.map((finding, index) => ({
    description: `${finding.path}: ${wholeMessage(finding, report.level)}`,
    check_name: finding.rule,
    fingerprint: fingerprints[index],
    severity: severityOf(finding, report),
    location: placeOf(report, finding.location),
  }));
  return jsonText([...errorEntries(report.errors ?? [], report), ...entries, ...gapEntries(report)]);
}
