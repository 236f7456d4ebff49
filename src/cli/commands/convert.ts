import { type Command, Option } from 'commander';
import type { ConvertOptions } from '../../commands/convert.js';
import { optionsOf, resolverPathFlag } from '../flags.js';
import { printChanges, printWarnings } from '../output.js';

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('translate schemas between PDSC and PDL')
    .argument('<input...>', 'schema files, or folders or jars of them')
    .addOption(new Option('--to <format>', 'the format to write').choices(['pdl', 'pdsc']).makeOptionMandatory())
    .requiredOption('--out <dir>', 'where the files go, in folders by namespace')
    .addOption(resolverPathFlag())
    .action(async (inputs: string[]) => {
      const { convert } = await import('../../commands/convert.js');
      const result = await convert({ ...optionsOf<ConvertOptions>(command), inputs });
      printWarnings(result.warnings);
      printChanges(result);
    });
}
