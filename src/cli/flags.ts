// The flags that several commands share.
import { type Command, Option } from 'commander';
import { fail } from '../base/errors.js';

/** A flag that may be repeated, and gives a list. */
export const repeatable = (flags: string, description: string): Option =>
  new Option(flags, description).argParser((value: string, earlier: string[] = []) => [...earlier, value]);

export const resolverPathFlag = (): Option =>
  repeatable('--resolver-path <paths>', 'folders or jars that hold the schemas');

export const classPathFlag = (): Option =>
  repeatable('--class-path <paths>', 'jars, folders or group:artifact:version with the classes that resources use');

/** A command's flags with `-C` as `cwd`, which makes them the library's options. */
export function optionsOf<Options>(command: Command): Options & { cwd?: string } {
  const { C: cwd, ...flags } = command.optsWithGlobals();
  return { ...flags, cwd } as Options & { cwd?: string };
}

export const compatFlag = (): Option =>
  new Option('-c, --compat <level>', 'off, ignore, wire-compatible, backwards or equivalent');

export const profileFlag = (): Option =>
  new Option('--profile <name>', "restli gives the verdicts of Rest.li's own checker").choices(['default', 'restli']);

export const styleFlag = (): Option =>
  new Option('--style <style>', 'legacy leaves out resourceClass and javaMethodName').choices(['current', 'legacy']);

export const formatFlag = (formats: readonly string[]): Option =>
  new Option('-f, --format <format>', 'how to print the result').choices(formats).default('text');

export const outputFlag = (): Option => new Option('-o, --output <file>', 'write the result to this file');

/** The arguments that say what to compare. */
export const withVersionFlags = (command: Command): Command =>
  command
    .argument('[previous current...]', 'pairs of files, folders or jars; with none, the project in this folder')
    .option('--against <ref>', 'compare with the files published at the merge base of this git ref and HEAD')
    .option('--staged', "compare git's index with HEAD")
    .addOption(resolverPathFlag());

export function toPairs(paths: readonly string[]): { previous: string; current: string }[] {
  if (paths.length % 2 !== 0)
    fail(
      undefined,
      `Paths come in pairs, PREVIOUS then CURRENT, and ${paths.at(-1)} has no partner. To check a project elsewhere, use -C DIR.`,
    );
  return paths.flatMap((previous, index) => (index % 2 === 0 ? [{ previous, current: paths[index + 1] ?? '' }] : []));
}
