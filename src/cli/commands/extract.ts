import type { Command } from 'commander';
import type { ExtractOptions } from '../../commands/extract.js';
import { optionsOf, repeatable, resolverPathFlag } from '../flags.js';
import { printChanges, printWarnings } from '../output.js';

export function addExtract(program: Command): void {
  const command = program
    .command('extract')
    .description('write the restspecs and snapshots of a server from its Java sources')
    .addOption(repeatable('--source-path <paths>', 'folders or sources jars that hold the Java').makeOptionMandatory())
    .addOption(resolverPathFlag())
    .requiredOption('--out <dir>', 'where idl/ and snapshot/ go')
    .addOption(repeatable('--resource-packages <names>', 'export only the resources in these Java packages'))
    .option('--name <api>', 'start each file name with API-')
    .action(async () => {
      const { extract } = await import('../../commands/extract.js');
      const result = await extract(optionsOf<ExtractOptions>(command));
      printWarnings(result.warnings);
      printChanges(result);
    });
}
