import type { Command } from 'commander';
import { plural, printable, shortened } from '../../base/text.js';
import type { Logged, ServeOptions } from '../../commands/serve.js';
import { classPathFlag, optionsOf, resolverPathFlag } from '../flags.js';
import { printError, printLines, printWarnings } from '../output.js';

function log({ method, url = '', status, operation, reason }: Logged): void {
  const words = [status, method, shortened(url, 200), operation && `(${operation})`, reason && `- ${reason}`];
  printError(`${printable(words.filter(Boolean).join(' '))}\n`);
}

export function addServe(program: Command): void {
  const command = program
    .command('serve')
    .description('run a mock server of the API, for those who write its clients')
    .argument('[input...]', 'restspecs or snapshots: files, folders or jars; with none, the project in this folder')
    .addOption(resolverPathFlag())
    .addOption(classPathFlag())
    .option('--port <number>', '8080 by default; 0 picks a free one', (text) =>
      /^\d+$/.test(text) ? Number(text) : -1,
    )
    .option('--host <address>', 'where to listen, if not on 127.0.0.1')
    .option('--data <file>', 'JSON with the entities to start with, by their URLs')
    .option('--validate', 'act as a server with RestLiValidationFilter')
    .option('--cors', 'let pages of any origin call it')
    .action(async (inputs: string[]) => {
      const { serve } = await import('../../commands/serve.js');
      const { url, warnings, operations } = await serve({
        ...optionsOf<ServeOptions>(command),
        inputs,
        onRequest: log,
      });
      printWarnings(warnings);
      printLines([url]);
      printError(`Serving ${plural(operations.length, 'operation')}. Stop with Ctrl+C.\n`);
    });
}
