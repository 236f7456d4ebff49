import type { Command } from 'commander';
import type { DiffOptions } from '../../commands/diff.js';
import { jsonText } from '../../report/json.js';
import { paintFor } from '../../report/paint.js';
import { deliver, type OutputFlags } from '../deliver.js';
import { formatFlag, optionsOf, outputFlag, toPairs, withVersionFlags } from '../flags.js';
import { printWarnings } from '../output.js';
import { withProgress } from '../terminal.js';

export function addDiff(program: Command): void {
  const command = withVersionFlags(
    program.command('diff').description('show every structural change, as text or as an RFC 6902 patch'),
  )
    .addOption(formatFlag(['text', 'patch', 'json']))
    .addOption(outputFlag())
    .action(async (paths: string[]) => {
      const options = optionsOf<DiffOptions & OutputFlags & { format: 'text' | 'patch' | 'json' }>(command);
      const [{ diff }, { diffText }] = await Promise.all([
        import('../../commands/diff.js'),
        import('../../report/diff-text.js'),
      ]);
      const result = await withProgress((onProgress) => diff({ ...options, pairs: toPairs(paths), onProgress }));
      printWarnings(result.warnings);
      await deliver(options, async (colour) =>
        options.format === 'text'
          ? diffText(result.files, await paintFor(colour))
          : jsonText(options.format === 'patch' ? result.patch : result),
      );
    });
}
