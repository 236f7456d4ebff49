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

export const servicesFlag = (): Option =>
  new Option('--services <file>', 'for build plugins: take the services from this file, and look for no others');

/** A command's flags with `-C` as `cwd`, which makes them the library's options. */
export function optionsOf<Options>(command: Command): Options & { cwd?: string } {
  const { C: cwd, ...flags } = command.optsWithGlobals();
  return { ...flags, cwd } as Options & { cwd?: string };
}

export const compatFlag = (): Option =>
  new Option('-c, --compat <level>', 'off, ignore, wire-compatible, backwards or equivalent');

const profileFlag = (): Option =>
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
    .addOption(
      repeatable('--against <ref>', "compare with git: a branch's merge base, a tag, tags such as 'v*', or A..B"),
    )
    .option('--staged', "compare git's index with HEAD")
    .addOption(resolverPathFlag())
    .addOption(classPathFlag())
    .addOption(servicesFlag());

/** The flags that say which findings fail, apart from the level. */
export const withPolicyFlags = (command: Command): Command =>
  command
    .addOption(profileFlag())
    .addOption(
      new Option(
        '--fail-on <breaks>',
        'wire lets breaks of generated code pass, and used also those that no log shows',
      ).choices(['any', 'wire', 'used']),
    )
    .addOption(repeatable('--traffic <file>', 'count the requests in this access log that each break hits'));

export const allFlag = (): Option =>
  new Option('--all', 'list every finding and all that was not compared, with nothing folded');

export function toPairs(paths: readonly string[]): { previous: string; current: string }[] {
  if (paths.length % 2 !== 0)
    fail(
      undefined,
      `Paths come in pairs, PREVIOUS then CURRENT, and ${paths.at(-1)} has no partner. To check a project elsewhere, use -C DIR.`,
    );
  return paths.flatMap((previous, index) => (index % 2 === 0 ? [{ previous, current: paths[index + 1] ?? '' }] : []));
}
