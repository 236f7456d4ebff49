import { type Command, Option } from 'commander';
import { type CheckOptions, check } from '../../commands/check.js';
import type { Report } from '../../compat/finding.js';
import { FORMATS, type Format } from '../../report/format-names.js';
import { formatReport } from '../../report/formats.js';
import type { FormatOptions } from '../../report/options.js';
import { deliver, type OutputFlags, withPartialReport } from '../deliver.js';
import {
  allFlag,
  compatFlag,
  formatFlag,
  optionsOf,
  outputFlag,
  toPairs,
  withPolicyFlags,
  withVersionFlags,
} from '../flags.js';
import { printError, printWarnings } from '../output.js';
import { withProgress } from '../terminal.js';

type ReportFlags = OutputFlags & FormatOptions & { format: Format; report?: boolean };

async function show(report: Report, flags: ReportFlags): Promise<void> {
  const { all, omitWaived, output } = flags;
  printWarnings(report.warnings);
  await deliver(flags, (colour) =>
    formatReport(report, flags.report ? 'restli' : flags.format, { colour, all, omitWaived }),
  );
  // The log of a job that writes its report to a file must still say why the job failed.
  if (output !== undefined && output !== '-') printError(await formatReport(report));
}

export function addCheck(program: Command): void {
  const description = 'compare two versions of an API, and fail on what the level does not allow';
  const command = withPolicyFlags(
    withVersionFlags(program.command('check').description(description)).addOption(compatFlag()),
  )
    .addOption(formatFlag(FORMATS))
    .addOption(allFlag())
    .option(
      '--omit-waived',
      'leave what a waiver or policy lets through out of SARIF, since GitHub ignores suppressions',
    )
    .addOption(outputFlag())
    .addOption(
      new Option('--report', "print Rest.li's machine-readable lines, and exit 0 as Rest.li does").conflicts('format'),
    )
    .action(async (paths: string[]) => {
      const options = optionsOf<CheckOptions & ReportFlags>(command);
      const running = withProgress((onProgress) => check({ ...options, pairs: toPairs(paths), onProgress }));
      const { ok } = await withPartialReport(running, (report) => show(report, options));
      if (!ok && !options.report) process.exitCode = 1;
    });
}
