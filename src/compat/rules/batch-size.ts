import type { MaxBatchSize } from '../../idl/model.js';
import { requestTo } from '../evidence.js';
import { inIdl } from '../example.js';
import { type RuleInfo, rule } from '../rule.js';

type Limit = MaxBatchSize | undefined;

const show = (limit: Limit) => limit && `at most ${limit.value}, ${limit.validate ? 'enforced' : 'not enforced'}`;

const limitRule = ({ find, ...info }: RuleInfo & { find(was: Limit, now: Limit): string | false | undefined }) =>
  rule('operation', {
    ...info,
    find({ previous, current, endpoints }) {
      const was = previous.maxBatchSize;
      const now = current.maxBatchSize;
      const summary = find(was, now);
      if (!summary) return undefined;
      const evidence = requestTo(endpoints, { kind: 'batch', size: Math.max(0, now?.value ?? 0) + 1 }, previous);
      return { summary, at: now?.at, before: show(was), after: show(now), evidence };
    },
  });

const limits = (before?: object, after?: object) =>
  inIdl('method', { method: 'batch_get', maxBatchSize: before }, { method: 'batch_get', maxBatchSize: after });

const TURNS_BATCHES_DOWN = {
  verdict: 'breaking',
  impact: 'wire',
  why: 'Clients that send larger batches now get a 400.',
} as const;

export const batchSizeRules = [
  limitRule({
    id: 'max-batch-size-added',
    title: 'An operation has a batch limit for the first time, and enforces it.',
    ...TURNS_BATCHES_DOWN,
    fix: 'Set validate = false until callers keep to the limit.',
    example: limits(undefined, { value: 50, validate: true }),
    find(was, now) {
      if (was || !now?.validate) return undefined;
      return `Batches of any size were accepted, and a limit of ${now.value} is now enforced.`;
    },
  }),
  limitRule({
    id: 'max-batch-size-lowered',
    title: 'An enforced batch limit is lower.',
    ...TURNS_BATCHES_DOWN,
    fix: 'Keep the limit, or set validate = false until callers send smaller batches.',
    example: limits({ value: 50, validate: true }, { value: 10, validate: true }),
    find(was, now) {
      if (!was?.validate || !now?.validate || now.value >= was.value) return undefined;
      return `The batch limit fell from ${was.value} to ${now.value} and is enforced.`;
    },
  }),
  limitRule({
    id: 'max-batch-size-enforced',
    title: 'A batch limit that was only advice is now enforced.',
    ...TURNS_BATCHES_DOWN,
    fix: 'Keep validate = false until callers keep to the limit.',
    example: limits({ value: 50 }, { value: 50, validate: true }),
    find(was, now) {
      if (!was || was.validate || !now?.validate) return undefined;
      return `The batch limit of ${was.value} was only advice, and a limit of ${now.value} is now enforced.`;
    },
  }),
  limitRule({
    id: 'max-batch-size-relaxed',
    title: 'An enforced batch limit is higher, gone, or no longer enforced.',
    verdict: 'compatible',
    why: 'Every batch that was accepted still is.',
    example: limits({ value: 50, validate: true }, { value: 100, validate: true }),
    find(was, now) {
      if (!was?.validate) return undefined;
      if (!now?.validate) return `The batch limit of ${was.value} is ${now ? 'no longer enforced' : 'gone'}.`;
      return now.value > was.value && `The batch limit rose from ${was.value} to ${now.value}.`;
    },
  }),
  limitRule({
    id: 'max-batch-size-advice-changed',
    title: 'A batch limit that is not enforced is new, changed or gone.',
    verdict: 'compatible',
    why: 'The server accepts batches of any size, as before.',
    example: limits({ value: 50 }, { value: 10 }),
    find(was, now) {
      if (was?.validate || now?.validate || was?.value === now?.value) return undefined;
      return `The advised batch limit changed from ${was?.value ?? 'none'} to ${now?.value ?? 'none'}. It is not enforced.`;
    },
  }),
];
