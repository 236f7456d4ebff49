// GitHub Actions workflow commands.
import { printable } from '../base/text.js';
import { failsAt, type Report } from '../compat/finding.js';
import { levelSentence, repositoryPath, verdictSentence, wholeMessage } from './phrases.js';

const data = (text: string) =>
  text.replaceAll('%', '%25').replaceAll('\r', '%0D').split('\n').map(printable).join('%0A');

const property = (text: string) => data(text).replaceAll(':', '%3A').replaceAll(',', '%2C');

export function githubReport(report: Report): string {
  const annotations = report.findings.map((finding) => {
    const kind = failsAt(finding, report.level) ? 'error' : finding.verdict === 'compatible' ? 'notice' : 'warning';
    const { line, column } = finding.location;
    const title = property(`${finding.rule} at ${finding.path}`);
    return `::${kind} file=${property(repositoryPath(report, finding))},line=${line},col=${column},title=${title}::${data(wholeMessage(finding))}`;
  });
  const warnings = report.warnings.map((warning) => `::warning title=restli-compat::${data(warning)}`);
  return `${[...annotations, ...warnings, `${report.ok ? 'PASSED' : 'FAILED'}  ${verdictSentence(report)} ${levelSentence(report)}`].join('\n')}\n`;
}
