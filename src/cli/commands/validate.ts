import type { Command } from 'commander';
import { formatProblem } from '../../base/errors.js';
import { plural, printable } from '../../base/text.js';
import type { ValidateOptions } from '../../commands/validate.js';
import { jsonText } from '../../report/json.js';
import { formatFlag, optionsOf, resolverPathFlag } from '../flags.js';
import { print, printError, printWarnings } from '../output.js';

export function addValidate(program: Command): void {
  const command = program
    .command('validate')
    .description('check restspecs, snapshots, schemas and D2 configurations, or JSON data against a type')
    .argument('<file...>', 'files, folders or jars')
    .addOption(resolverPathFlag())
    .option('--type <name>', 'the files are JSON data of this Pegasus type')
    .option('--fill-defaults', 'with --type: print the data with its defaults filled in')
    .addOption(formatFlag(['text', 'json']))
    .action(async (inputs: string[]) => {
      const options = optionsOf<ValidateOptions & { format: 'text' | 'json' }>(command);
      const result = await (await import('../../commands/validate.js')).validate({ ...options, inputs });
      const { ok, faults, checked, filled } = result;
      printWarnings(result.warnings);
      if (!ok) process.exitCode = 1;
      if (options.format === 'json') return print(jsonText(result));
      const lines = faults.map(({ path, ...fault }) =>
        formatProblem(path === undefined ? fault : { ...fault, message: `${path || '/'}: ${fault.message}` }),
      );
      lines.push(`${ok ? 'No faults' : plural(faults.length, 'fault')} in ${plural(checked, 'file')}.`);
      // Standard output then holds nothing but the data.
      (filled ? printError : print)(`${lines.map(printable).join('\n')}\n`);
      for (const value of filled ?? []) print(jsonText(value));
    });
}
