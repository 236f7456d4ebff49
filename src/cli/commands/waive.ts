import type { Command } from 'commander';
import type { WaiveOptions } from '../../commands/waive.js';
import { allFlag, optionsOf, toPairs, withPolicyFlags, withVersionFlags } from '../flags.js';
import { printLines, printWarnings } from '../output.js';
import { withProgress } from '../terminal.js';

const MOST_LINES = 40;

export function addWaive(program: Command): void {
  const command = withPolicyFlags(
    withVersionFlags(program.command('waive').description('record waivers for the findings that fail at backwards')),
  )
    .option('--reason <text>', 'why these breaks are acceptable')
    .option('--until <date>', 'the last day that the waivers cover, as YYYY-MM-DD')
    .option('--prune', 'remove the waivers that match no finding')
    .addOption(allFlag())
    .action(async (paths: string[]) => {
      const options = optionsOf<WaiveOptions & { all?: boolean }>(command);
      const { waive } = await import('../../commands/waive.js');
      const { file, added, removed, warnings } = await withProgress((onProgress) =>
        waive({ ...options, pairs: toPairs(paths), onProgress }),
      );
      printWarnings(warnings);
      // A commit with -a that the hook has stopped leaves nothing staged.
      const hint = options.staged ? ' If the change is not staged, stage it first.' : '';
      const idle =
        options.reason === undefined
          ? 'Every waiver still matches a finding.'
          : `No finding fails at backwards, so there is nothing to waive.${hint}`;
      const lines = [
        ...added.map(({ rule, path }) => `Waived ${rule} at ${path}`),
        ...removed.map(({ rule, path }) => `Removed the waiver of ${rule} at ${path}`),
      ];
      const isFolded = !options.all && lines.length > MOST_LINES + 1;
      printLines([
        ...(isFolded ? [...lines.slice(0, MOST_LINES), `And ${lines.length - MOST_LINES} more.`] : lines),
        added.length + removed.length > 0 ? `Wrote ${file}. Commit it with the change.` : idle,
      ]);
    });
}
