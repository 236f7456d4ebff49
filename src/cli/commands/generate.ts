import { Argument, type Command, Option } from 'commander';
import type { GenerateOptions } from '../../commands/generate.js';
import { optionsOf, repeatable, resolverPathFlag } from '../flags.js';
import { printChanges, printLines, printWarnings } from '../output.js';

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
    .option('--namespace-override', 'avro: put "avro." before every namespace')
    .addOption(
      repeatable(
        '--exclude-typeref-properties <names>',
        'avro: the properties to leave off a field whose type is a typeref (default: validate,data)',
      ),
    )
    .addOption(
      new Option(
        '--mapping <name>',
        'openapi: paths that Swagger UI can call (swagger), or paths with a # (fragment, the default)',
      ).choices(['swagger', 'fragment']),
    )
    .option('--title <text>', "openapi: the API's title")
    .option('--api-version <text>', "openapi: the API's version")
    .option('--server <url>', "openapi: the API's base URL")
    .action(async (target: GenerateOptions['target'], inputs: string[]) => {
      const { generate } = await import('../../commands/generate.js');
      const options = { ...optionsOf<GenerateOptions>(command), target, inputs };
      const result = await generate(options);
      printWarnings(result.warnings);
      printChanges(result);
      if (target === 'openapi' && options.mapping === undefined && result.written.length > 0)
        printLines(['For Swagger UI, add --mapping swagger: it cannot call a path that holds a #.']);
    });
}
