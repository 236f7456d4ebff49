import { fail } from '../base/errors.js';
import { listed, quoted } from '../base/text.js';
import type { Report } from '../compat/finding.js';
import { FORMATS, type Format } from './format-names.js';
import { jsonText } from './json.js';
import { paintFor } from './paint.js';
import { textReport } from './text.js';

/** A report as `--format` prints it. `restli` is what `--report` prints. A format is loaded only when it is used. */
export async function formatReport(report: Report, format: Format = 'text', { colour = false } = {}): Promise<string> {
  switch (format) {
    case 'text':
      return textReport(report, await paintFor(colour));
    case 'json':
      return jsonText(report);
    case 'markdown':
      return (await import('./markdown.js')).markdownReport(report);
    case 'html':
      return (await import('./html.js')).htmlReport(report);
    case 'github':
      return (await import('./github.js')).githubReport(report);
    case 'gitlab':
      return (await import('./gitlab.js')).gitlabReport(report);
    case 'sarif':
      return (await import('./sarif.js')).sarifReport(report);
    case 'junit':
      return (await import('./junit.js')).junitReport(report);
    case 'restli':
      return (await import('./restli.js')).restliReport(report);
    default:
      fail(undefined, `${quoted(format satisfies never)} is not a format. Use ${listed(FORMATS, 20, 'or')}.`);
  }
}
