import type { Command } from 'commander';
import type { PublishOptions } from '../../commands/publish.js';
import type { Report } from '../../compat/finding.js';
import { formatReport } from '../../report/formats.js';
import { withPartialReport } from '../deliver.js';
import {
  allFlag,
  classPathFlag,
  compatFlag,
  formatFlag,
  optionsOf,
  resolverPathFlag,
  servicesFlag,
  styleFlag,
  withPolicyFlags,
} from '../flags.js';
import { print, printChanges, printWarnings } from '../output.js';
import { wantsColour, withProgress } from '../terminal.js';

export function addPublish(program: Command): void {
  const command = withPolicyFlags(
    program
      .command('publish')
      .description('check the new IDL, and copy it to the api module if the level passes')
      .addOption(compatFlag()),
  )
    .option('--from <dir>', "holds the new idl/ and snapshot/; by default the project's sources")
    .option('--to <dir>', 'holds the published idl/ and snapshot/')
    .addOption(resolverPathFlag())
    .addOption(classPathFlag())
    .addOption(servicesFlag())
    .option('--schemas', 'also start a pegasusSchemaSnapshot folder in each module that has schemas')
    .option('--no-idl', 'publish snapshots only, as rest.idl.noPublish does')
    .addOption(styleFlag())
    .addOption(allFlag())
    .option('--dry-run', 'say what would change, and write nothing')
    .addOption(formatFlag(['text', 'json']))
    .action(async () => {
      const options = optionsOf<PublishOptions & { format: 'text' | 'json'; all?: boolean }>(command);
      const { publish } = await import('../../commands/publish.js');
      const { format, all } = options;
      async function show(report: Report): Promise<void> {
        printWarnings(report.warnings);
        if (!report.ok && format === 'text') print('Nothing was published, because the check failed.\n\n');
        print(await formatReport(report, format, { colour: wantsColour(), all }));
      }
      const result = await withPartialReport(
        withProgress((onProgress) => publish({ ...options, onProgress })),
        show,
      );
      if (format === 'text') printChanges(result, options.dryRun);
      if (!result.ok) process.exitCode = 1;
    });
}
