import { Argument, type Command, Option } from 'commander';
import type { GenerateOptions } from '../../commands/generate.js';
import { optionsOf, resolverPathFlag } from '../flags.js';
import { printChanges, printWarnings } from '../output.js';

export function addGenerate(program: Command): void {
  const command = program
    .command('generate')
    .description('write Avro schemas, a TypeScript client or an OpenAPI document')
    .addArgument(new Argument('<target>', 'what to write').choices(['avro', 'typescript', 'openapi']))
    .argument('<input...>', 'schemas, restspecs or snapshots: files, folders, jars or full names of schemas')
    .addOption(resolverPathFlag())
    .requiredOption('--out <dir>', 'where the files go')
    .option('--clean', 'remove what an earlier run of this target wrote there and this one did not')
    .addOption(
      new Option(
        '--optional-default <mode>',
        'avro: an optional field keeps its own default (translate, the default) or gets null',
      ).choices(['translate', 'null']),
    )
    .option('--title <text>', "openapi: the API's title")
    .option('--api-version <text>', "openapi: the API's version")
    .option('--server <url>', "openapi: the API's base URL")
    .action(async (target: GenerateOptions['target'], inputs: string[]) => {
      const { generate } = await import('../../commands/generate.js');
      const result = await generate({ ...optionsOf<GenerateOptions>(command), target, inputs });
      printWarnings(result.warnings);
      printChanges(result);
    });
}
