import { type Command, Option } from 'commander';
import { type CheckOptions, check } from '../../commands/check.js';
import { FORMATS, type Format } from '../../report/format-names.js';
import { formatReport } from '../../report/formats.js';
import { deliver, type OutputFlags } from '../deliver.js';
import { compatFlag, formatFlag, optionsOf, outputFlag, profileFlag, toPairs, withVersionFlags } from '../flags.js';
import { printError, printWarnings } from '../output.js';
import { withProgress } from '../terminal.js';

export function addCheck(program: Command): void {
  const command = withVersionFlags(
    program.command('check').description('compare two versions of an API, and fail on what the level does not allow'),
  )
    .addOption(compatFlag())
    .addOption(profileFlag())
    .addOption(formatFlag(FORMATS))
    .addOption(outputFlag())
    .addOption(
      new Option('--report', "print Rest.li's machine-readable lines, and exit 0 as Rest.li does").conflicts('format'),
    )
    .action(async (paths: string[]) => {
      const options = optionsOf<CheckOptions & OutputFlags & { format: Format; report?: boolean }>(command);
      const report = await withProgress((onProgress) => check({ ...options, pairs: toPairs(paths), onProgress }));
      printWarnings(report.warnings);
      await deliver(options, (colour) => formatReport(report, options.report ? 'restli' : options.format, { colour }));
      // The log of a job that writes its report to a file must still say why the job failed.
      if (options.output !== undefined && options.output !== '-') printError(await formatReport(report));
      if (!report.ok && !options.report) process.exitCode = 1;
    });
}
