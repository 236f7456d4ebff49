import type { Command } from 'commander';
import type { PublishOptions } from '../../commands/publish.js';
import { formatReport } from '../../report/formats.js';
import { compatFlag, formatFlag, optionsOf, profileFlag, resolverPathFlag, styleFlag } from '../flags.js';
import { print, printChanges, printWarnings } from '../output.js';
import { wantsColour, withProgress } from '../terminal.js';

export function addPublish(program: Command): void {
  const command = program
    .command('publish')
    .description('check the new IDL, and copy it to the api package if the level passes')
    .addOption(compatFlag())
    .addOption(profileFlag())
    .option('--from <dir>', "holds the new idl/ and snapshot/; by default the project's sources")
    .option('--to <dir>', 'holds the published idl/ and snapshot/')
    .addOption(resolverPathFlag())
    .addOption(styleFlag())
    .option('--dry-run', 'say what would change, and write nothing')
    .addOption(formatFlag(['text', 'json']))
    .action(async () => {
      const options = optionsOf<PublishOptions & { format: 'text' | 'json' }>(command);
      const { publish } = await import('../../commands/publish.js');
      const result = await withProgress((onProgress) => publish({ ...options, onProgress }));
      printWarnings(result.warnings);
      if (!result.ok && options.format === 'text') print('Nothing was published, because the check failed.\n\n');
      print(await formatReport(result, options.format, { colour: wantsColour() }));
      if (options.format === 'text') printChanges(result, options.dryRun);
      if (!result.ok) process.exitCode = 1;
    });
}
