import { listed } from '../../base/text.js';
import type { Operation } from '../../idl/model.js';
import { without } from '../by-name.js';
import { inIdl } from '../example.js';
import { type Hit, rule } from '../rule.js';
import type { OperationPair } from '../subjects.js';
import { operationLabel, startOfSentence } from '../wording.js';

const codesOf = ({ success = [] }: Operation) => listed(success, 20) || undefined;

const hit = ({ previous, current }: OperationPair, predicate: string): Hit => ({
  summary: `${startOfSentence(operationLabel(current))} ${predicate}.`,
  at: current.successAt,
  before: codesOf(previous),
  after: codesOf(current),
});

export const successCodeRules = [
  rule('operation', {
    id: 'success-code-added',
    title: 'An operation that declared its success codes has a new one.',
    verdict: 'breaking',
    restli: 'off',
    impact: 'wire',
    why: 'Old clients were not told of this status, and may take it for a failure or look for a body that is not there.',
    fix: 'Keep to the declared statuses, or update the clients first and then accept the change.',
    example: inIdl('method', { success: [200] }, { success: [200, 202] }),
    find: (pair) =>
      codesOf(pair.previous) !== undefined &&
      without(pair.current.success, pair.previous.success).map((status) => ({
        ...hit(pair, `can now succeed with ${status}, where it declared only ${codesOf(pair.previous)}`),
        name: String(status),
        evidence: [{ kind: 'response', status }],
      })),
  }),
  rule('operation', {
    id: 'success-codes-declared',
    title: 'An operation declares its success codes for the first time.',
    verdict: 'compatible',
    restli: 'off',
    why: 'Old clients were promised no status in particular.',
    example: inIdl('method', {}, { success: [200] }),
    find(pair) {
      if (codesOf(pair.previous) || !codesOf(pair.current)) return undefined;
      return hit(pair, `now declares that it succeeds with ${codesOf(pair.current)}`);
    },
  }),
  rule('operation', {
    id: 'success-code-removed',
    title: 'An operation no longer declares a success code.',
    verdict: 'compatible',
    restli: 'off',
    why: 'Clients handle one case that no longer happens.',
    example: inIdl('method', { success: [200, 202] }, { success: [200] }),
    find: (pair) =>
      without(pair.previous.success, pair.current.success).map((status) => ({
        ...hit(pair, `no longer declares the status ${status}`),
        name: String(status),
      })),
  }),
];
