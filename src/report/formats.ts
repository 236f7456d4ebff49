import { fail } from '../base/errors.js';
import { listed, quoted } from '../base/text.js';
import type { Report } from '../compat/finding.js';
import { FORMATS, type Format } from './format-names.js';
import { jsonText } from './json.js';
import type { FormatOptions } from './options.js';
import { paintFor } from './paint.js';
import { textReport } from './text.js';

/** A report that an earlier release stored lacks the later fields. And whoever built it, one with errors has not passed. */
const completed = (report: Report): Report => ({
  ...report,
  ok: report.ok && !report.errors?.length,
  coverage: report.coverage ?? { resources: 0, schemas: 0 },
  notCompared: report.notCompared ?? [],
});

/** A report as `--format` prints it. `restli` is what `--report` prints. A format is loaded only when it is used. */
export async function formatReport(
  given: Report,
  format: Format = 'text',
  options: FormatOptions = {},
): Promise<string> {
  const { colour = false, all, omitWaived } = options;
  const report = completed(given);
  switch (format) {
    case 'text':
      return textReport(report, await paintFor(colour), all);
    case 'json':
      return jsonText({ ...given, ok: report.ok });
    case 'markdown':
      return (await import('./markdown.js')).markdownReport(report, all);
    case 'html':
      return (await import('./html.js')).htmlReport(report);
    case 'github':
      return (await import('./github.js')).githubReport(report, all);
    case 'gitlab':
      return (await import('./gitlab.js')).gitlabReport(report);
    case 'sarif':
      return (await import('./sarif.js')).sarifReport(report, omitWaived);
    case 'junit':
      return (await import('./junit.js')).junitReport(report);
    case 'restli':
      return (await import('./restli.js')).restliReport(report);
    default:
      fail(undefined, `${quoted(format satisfies never)} is not a format. Use ${listed(FORMATS, 20, 'or')}.`);
  }
}
