import type { Command } from 'commander';
import type { ExtractOptions } from '../../commands/extract.js';
import { classPathFlag, optionsOf, repeatable, resolverPathFlag, servicesFlag, styleFlag } from '../flags.js';
import { printChanges, printWarnings } from '../output.js';
import { withProgress } from '../terminal.js';

export function addExtract(program: Command): void {
  const command = program
    .command('extract')
    .description('write restspecs and snapshots from Java sources')
    .addOption(repeatable('--source-path <paths>', "folders or sources jars; by default the project's services"))
    .addOption(resolverPathFlag())
    .addOption(classPathFlag())
    .addOption(servicesFlag())
    .option('--out <dir>', "gets idl/ and snapshot/; by default each server's src/mainGeneratedRest")
    .addOption(repeatable('--resource-packages <names>', 'export only the resources in these Java packages'))
    .option('--name <api>', "the API name, which prefixes the files' names")
    .addOption(styleFlag())
    .option('--clean', 'remove the IDL files in --out that no resource accounts for')
    .action(async () => {
      const { extract } = await import('../../commands/extract.js');
      const result = await withProgress((onProgress) => extract({ ...optionsOf<ExtractOptions>(command), onProgress }));
      printWarnings(result.warnings);
      printChanges(result);
    });
}
