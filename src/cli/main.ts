import { Command, CommanderError } from 'commander';
import { linesOfProblem, RestliCompatError } from '../base/errors.js';
import { printable } from '../base/text.js';
import { VERSION } from '../base/version.js';
import { addCheck } from './commands/check.js';
import { addConvert } from './commands/convert.js';
import { addDiff } from './commands/diff.js';
import { addExplain } from './commands/explain.js';
import { addExtract } from './commands/extract.js';
import { addGenerate } from './commands/generate.js';
import { addInit } from './commands/init.js';
import { addPublish } from './commands/publish.js';
import { addServe } from './commands/serve.js';
import { addSnapshot } from './commands/snapshot.js';
import { addValidate } from './commands/validate.js';
import { addWaive } from './commands/waive.js';
import { print, printError } from './output.js';

const COMMANDS = new Map(
  Object.entries({
    check: addCheck,
    extract: addExtract,
    publish: addPublish,
    snapshot: addSnapshot,
    convert: addConvert,
    validate: addValidate,
    diff: addDiff,
    explain: addExplain,
    waive: addWaive,
    init: addInit,
    generate: addGenerate,
    serve: addServe,
  }),
);
const COULD_NOT_RUN = 2;

function createProgram(args: readonly string[]): Command {
  const program = new Command('restli-compat')
    .description('Extract, check and publish Rest.li IDL, with no JVM.')
    .version(VERSION)
    .option('-C <dir>', 'run as if started in this folder')
    .configureOutput({ writeOut: print, writeErr: (text) => printError(text.split('\n').map(printable).join('\n')) })
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();
  // Setting up the other commands would be a twentieth of a small check's time.
  const named = COMMANDS.get(args[args[0] === '-C' ? 2 : 0] ?? '');
  for (const add of named ? [named] : COMMANDS.values()) add(program);
  return program;
}

function explainFailure(error: unknown): string[] {
  if (error instanceof RestliCompatError)
    return error.problems.flatMap((problem) =>
      linesOfProblem(problem.location ? problem : { ...problem, message: `error: ${problem.message}` }),
    );
  const detail = error instanceof Error && process.env.RESTLI_COMPAT_DEBUG ? (error.stack ?? '') : String(error);
  return [
    'error: restli-compat itself failed. Please report this; RESTLI_COMPAT_DEBUG=1 shows more.',
    ...detail.split('\n'),
  ];
}

/** Runs the command line. A command whose answer is no sets `process.exitCode` itself. */
export async function main(args: readonly string[]): Promise<void> {
  try {
    await createProgram(args).parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) printError(`${explainFailure(error).map(printable).join('\n')}\n`);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
  }
}
