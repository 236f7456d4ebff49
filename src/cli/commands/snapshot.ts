import type { Command } from 'commander';
import type { SnapshotOptions } from '../../commands/snapshot.js';
import { optionsOf, resolverPathFlag } from '../flags.js';
import { printChanges, printWarnings } from '../output.js';

export function addSnapshot(program: Command): void {
  const command = program
    .command('snapshot')
    .description('write a snapshot for each restspec, or for each schema')
    .argument('<input...>', 'restspecs or schema files, or folders or jars of them')
    .addOption(resolverPathFlag())
    .requiredOption('--out <dir>', 'where the snapshots go')
    .action(async (inputs: string[]) => {
      const { snapshot } = await import('../../commands/snapshot.js');
      const result = await snapshot({ ...optionsOf<SnapshotOptions>(command), inputs });
      printWarnings(result.warnings);
      printChanges(result);
    });
}
