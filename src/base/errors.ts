import { formatLocation, type Location, locate, type Position } from './source.js';

/** One fault. The message gives the cause and then the fix. */
export interface Problem {
  message: string;
  location?: Location;
  /** The places that have this one fault as their cause. They are shown under it. */
  uses?: readonly Problem[];
}

/** The job could not be done: bad usage, or input that cannot be read. The command exits with 2. */
export class RestliCompatError extends Error {
  override readonly name = 'RestliCompatError';
  readonly problems: readonly Problem[];

  constructor(problems: string | readonly Problem[]) {
    const all = typeof problems === 'string' ? [{ message: problems }] : problems;
    const distinct = new Map(all.map((problem) => [formatProblem(problem), problem]));
    super([...distinct.values()].flatMap(linesOfProblem).join('\n'));
    this.problems = [...distinct.values()];
  }
}

/** Receives what the user should know but that does not stop the job. */
export type Warn = (message: string, at?: Position) => void;

export const formatProblem = ({ message, location }: Problem): string =>
  location ? `${formatLocation(location)}: ${message}` : message;

export const linesOfProblem = (problem: Problem): string[] => [
  formatProblem(problem),
  ...(problem.uses ?? []).map((use) => `  ${formatProblem(use)}`),
];

export const problemAt = (at: Position | undefined, message: string): Problem =>
  at ? { message, location: locate(at) } : { message };

export function fail(at: Position | undefined, message: string): never {
  throw new RestliCompatError([problemAt(at, message)]);
}

function moveFaults(error: unknown, problems: Problem[]): undefined {
  if (!(error instanceof RestliCompatError)) throw error;
  for (const problem of error.problems) problems.push(problem);
  return undefined;
}

/** Runs `work`, and moves its faults to `problems`, so that one run can report them all. */
export function collecting<T>(problems: Problem[], work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    return moveFaults(error, problems);
  }
}

export const collectingAsync = <T>(problems: Problem[], work: () => Promise<T>): Promise<T | undefined> =>
  work().catch((error: unknown) => moveFaults(error, problems));

export function failIfAny(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new RestliCompatError(problems);
}

/** Reports a syntax error, or its likelier cause when the file is empty or holds a merge conflict. */
export function failSyntax({ source, offset }: Position, message: string): never {
  const marker = /^(?:<{7}|={7}|>{7})(?: |$)/m.exec(source.text);
  if (marker) fail({ source, offset: marker.index }, 'This is a merge-conflict marker. Resolve the conflict first.');
  if (source.text.trim() === '') fail({ source, offset: 0 }, 'The file is empty. Restore it or delete it.');
  const cutShort = offset >= source.text.trimEnd().length;
  fail({ source, offset }, cutShort ? `The file ends too soon, as if it was cut short. ${message}` : message);
}

/** Gathers warnings as text, each once. */
export function warningLog(): { warn: Warn; all(): string[] } {
  const warnings = new Set<string>();
  return { warn: (message, at) => void warnings.add(formatProblem(problemAt(at, message))), all: () => [...warnings] };
}
