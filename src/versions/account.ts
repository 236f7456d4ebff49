// Everything that a run meets is compared, left out with a reason, or an error.
import { formatProblem, type Problem } from '../base/errors.js';
import { sortedBy } from '../base/text.js';
import type { NotCompared, Report } from '../compat/finding.js';

/** A `key` tells namesakes apart. What is left out against any baseline does not count as compared. */
export interface Account {
  cover(kind: 'resource' | 'schema', key: string): void;
  leaveOut(item: NotCompared, key?: string): void;
  fail(problems: readonly Problem[]): void;
  totals(): Pick<Report, 'coverage' | 'notCompared'> & { errors: Problem[] };
}

export function openAccount(): Account {
  const covered = { resource: new Set<string>(), schema: new Set<string>() };
  const leftOut = new Map<string, NotCompared>();
  const errors = new Map<string, Problem>();
  const count = (kind: keyof typeof covered) =>
    [...covered[kind]].filter((key) => !leftOut.has(`${kind} ${key}`)).length;
  return {
    cover: (kind, key) => void covered[kind].add(key),
    leaveOut(item, key = item.path) {
      if (!leftOut.has(`${item.kind} ${key}`)) leftOut.set(`${item.kind} ${key}`, item);
    },
    fail(problems) {
      for (const problem of problems) errors.set(formatProblem(problem), problem);
    },
    totals() {
      const distinct = new Map([...leftOut.values()].map((item) => [`${item.kind} ${item.path} ${item.reason}`, item]));
      return {
        coverage: { resources: count('resource'), schemas: count('schema') },
        notCompared: sortedBy(distinct, ([key]) => key).map(([, item]) => item),
        errors: [...errors.values()],
      };
    },
  };
}
