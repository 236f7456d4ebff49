import type { Command } from 'commander';
import { listed } from '../../base/text.js';
import type { InitOptions } from '../../commands/init.js';
import { optionsOf } from '../flags.js';
import { printLines, printWarnings } from '../output.js';

export function addInit(program: Command): void {
  const command = program
    .command('init')
    .description("write the project's services to restli-compat.json")
    .option('--hook', 'also install a git pre-commit hook')
    .action(async () => {
      const { init } = await import('../../commands/init.js');
      const { file, written, services, hook, warnings } = await init(optionsOf<InitOptions>(command));
      printWarnings(warnings);
      printLines([
        ...services.map(
          ({ sourcePath = [], generated, api }) => `${generated ?? listed(sourcePath)} publishes to ${api}`,
        ),
        written ? `Wrote ${file}` : `${file} was left as it is.`,
        ...(hook ? [`Installed the hook ${hook}`] : []),
      ]);
    });
}
