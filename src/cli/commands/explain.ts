import type { Command } from 'commander';
import { jsonText } from '../../report/json.js';
import { deliver, type OutputFlags } from '../deliver.js';
import { formatFlag, optionsOf, outputFlag } from '../flags.js';

export function addExplain(program: Command): void {
  const command = program
    .command('explain')
    .description('list the rules, or explain one with its example')
    .argument('[rule]', 'the id of a rule')
    .addOption(formatFlag(['text', 'json', 'markdown']))
    .addOption(outputFlag())
    .action(async (id: string | undefined) => {
      const { format, ...flags } = optionsOf<OutputFlags & { format: 'text' | 'json' | 'markdown' }>(command);
      const [{ explain }, { ruleDetails, ruleList, ruleReference }] = await Promise.all([
        import('../../commands/explain.js'),
        import('../../report/rules.js'),
      ]);
      const rules = explain(id);
      await deliver(flags, () => {
        if (format !== 'text') return format === 'json' ? jsonText(rules) : ruleReference(rules);
        return id === undefined ? ruleList(rules) : rules.map(ruleDetails).join('');
      });
    });
}
