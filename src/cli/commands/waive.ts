import type { Command } from 'commander';
import type { WaiveOptions } from '../../commands/waive.js';
import { optionsOf, profileFlag, toPairs, withVersionFlags } from '../flags.js';
import { printLines, printWarnings } from '../output.js';
import { withProgress } from '../terminal.js';

export function addWaive(program: Command): void {
  const command = withVersionFlags(
    program.command('waive').description('record waivers for the findings that fail at backwards'),
  )
    .option('--reason <text>', 'why these breaks are acceptable')
    .option('--until <date>', 'the last day that the waivers cover, as YYYY-MM-DD')
    .option('--prune', 'remove the waivers that match no finding')
    .addOption(profileFlag())
    .action(async (paths: string[]) => {
      const options = optionsOf<WaiveOptions>(command);
      const { waive } = await import('../../commands/waive.js');
      const { file, added, removed, warnings } = await withProgress((onProgress) =>
        waive({ ...options, pairs: toPairs(paths), onProgress }),
      );
      printWarnings(warnings);
      const idle =
        options.reason === undefined
          ? 'Every waiver still matches a finding.'
          : 'No finding fails at backwards, so there is nothing to waive.';
      printLines([
        ...added.map(({ rule, path }) => `Waived ${rule} at ${path}`),
        ...removed.map(({ rule, path }) => `Removed the waiver of ${rule} at ${path}`),
        added.length + removed.length > 0 ? `Wrote ${file}. Commit it with the change.` : idle,
      ]);
    });
}
