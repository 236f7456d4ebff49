import type { Report } from '../compat/finding.js';
import { IncompleteCheckError } from '../compat/incomplete-check.js';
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

/** Shows a report. One that comes with an error is shown too, so that the error hides no finding. */
export async function withPartialReport<Result extends Report>(
  running: Promise<Result>,
  show: (report: Report) => Promise<void>,
): Promise<Result> {
  const report = await running.catch(async (error: unknown) => {
    if (error instanceof IncompleteCheckError) await show(error.report);
    throw error;
  });
  await show(report);
  return report;
}
