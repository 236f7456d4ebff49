import { print } from './output.js';
import { wantsColour } from './terminal.js';

export interface OutputFlags {
  cwd?: string;
  output?: string;
}

/** Prints a result, or writes it to the file that `--output` names. */
export async function deliver(
  { cwd, output }: OutputFlags,
  render: (colour: boolean) => string | Promise<string>,
): Promise<void> {
  if (output === undefined || output === '-') return print(await render(wantsColour()));
  const { writeOutput } = await import('../workspace/write.js');
  writeOutput(cwd, output, await render(false));
}
