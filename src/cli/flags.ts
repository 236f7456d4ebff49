// The flags that several commands share.
import { type Command, Option } from 'commander';

/** A flag that may be repeated, and gives a list. */
export const repeatable = (flags: string, description: string): Option =>
  new Option(flags, description).argParser((value: string, earlier: string[] = []) => [...earlier, value]);

export const resolverPathFlag = (): Option =>
  repeatable('--resolver-path <paths>', 'folders or jars that hold the schemas');

/** A command's flags with `-C` as `cwd`, which makes them the library's options. */
export function optionsOf<Options>(command: Command): Options & { cwd?: string } {
  const { C: cwd, ...flags } = command.optsWithGlobals();
  return { ...flags, cwd } as Options & { cwd?: string };
}
