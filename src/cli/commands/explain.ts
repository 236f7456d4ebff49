import type { Command } from 'commander';
import { jsonText } from '../../report/json.js';
import { formatFlag } from '../flags.js';
import { print } from '../output.js';

export function addExplain(program: Command): void {
  program
    .command('explain')
    .description('list the rules, or explain one with its example')
    .argument('[rule]', 'the id of a rule')
    .addOption(formatFlag(['text', 'json', 'markdown']))
    .action(async (id: string | undefined, { format }: { format: 'text' | 'json' | 'markdown' }) => {
      const [{ explain }, { ruleDetails, ruleList, ruleReference }] = await Promise.all([
        import('../../commands/explain.js'),
        import('../../report/rules.js'),
      ]);
      const rules = explain(id);
      if (format !== 'text') print(format === 'json' ? jsonText(rules) : ruleReference(rules));
      else print(id === undefined ? ruleList(rules) : rules.map(ruleDetails).join(''));
    });
}
