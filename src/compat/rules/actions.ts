import type { Action } from '../../idl/model.js';
import { describeType } from '../../schema/navigate.js';
import { without } from '../by-name.js';
import { inIdl } from '../example.js';
import { type Found, type RuleInfo, rule } from '../rule.js';
import { change } from '../wording.js';

const actionRule = ({ find, ...info }: RuleInfo & { find(previous: Action, current: Action): Found }) =>
  rule('operation', {
    ...info,
    find({ previous, current }) {
      if (previous.kind !== 'action' || current.kind !== 'action') return undefined;
      return find(previous, current);
    },
  });

export const actionRules = [
  actionRule({
    id: 'action-return-added',
    title: 'An action that returned nothing now returns a value.',
    verdict: 'breaking',
    impact: 'source',
    why: 'Its request has another Java type, so code that expects Void stops compiling.',
    fix: 'Keep this action, and add a second one that returns the value.',
    example: inIdl('action', {}, { returns: 'int' }),
    find(previous, { returns }) {
      if (previous.returns || !returns) return undefined;
      return change("the action's return type", undefined, describeType(returns.type));
    },
  }),
  actionRule({
    id: 'action-return-removed',
    title: 'An action no longer returns a value.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'Clients that read the result find none.',
    fix: 'Keep returning it, and add a second action that returns nothing.',
    example: inIdl('action', { returns: 'int' }, {}),
    find({ returns }, current) {
      if (!returns || current.returns) return undefined;
      return {
        ...change("the action's return type", describeType(returns.type), undefined),
        evidence: [{ kind: 'response', status: 200 }],
      };
    },
  }),
  actionRule({
    id: 'action-read-only-changed',
    title: 'An action became read-only, or stopped being so.',
    verdict: 'breaking',
    impact: 'source',
    why: 'Clients and proxies decide by it whether a call may be retried or cached.',
    fix: 'Keep readOnly as it was, and add a second action if its behaviour changed.',
    example: inIdl('action', { readOnly: true }, {}),
    find: ({ readOnly: was = false }, { readOnly: now = false }) =>
      was !== now && change("the action's readOnly flag", String(was), String(now)),
  }),
  actionRule({
    id: 'action-exception-added',
    title: 'An action declares a new exception.',
    verdict: 'breaking',
    impact: 'source',
    why: 'Code written against the old list does not handle it.',
    fix: 'Throw one of the exceptions that are already declared.',
    example: inIdl('action', {}, { throws: ['com.example.Busy'] }),
    find: (previous, current) =>
      without(current.throws, previous.throws).map((name) => ({
        summary: `The action now throws ${name}.`,
        name,
        after: name,
      })),
  }),
  actionRule({
    id: 'action-exception-removed',
    title: 'An action no longer declares an exception.',
    verdict: 'compatible',
    why: 'Clients handle one case that no longer happens.',
    example: inIdl('action', { throws: ['com.example.Busy'] }, {}),
    find: (previous, current) =>
      without(previous.throws, current.throws).map((name) => ({
        summary: `The action no longer throws ${name}.`,
        name,
        before: name,
      })),
  }),
];
