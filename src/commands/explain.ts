import { fail } from '../base/errors.js';
import { didYouMean, quoted } from '../base/text.js';
import { describeRules, type RuleDescription } from '../compat/catalogue.js';

/** Every rule, or just the one with this id. */
export function explain(id?: string): RuleDescription[] {
  const rules = describeRules();
  const wanted = rules.filter((rule) => id === undefined || rule.id === id);
  if (id !== undefined && wanted.length === 0)
    fail(
      undefined,
      `Unknown rule ${quoted(id)}.${
        didYouMean(
          id,
          rules.map((rule) => rule.id),
        ) || ' "restli-compat explain" lists the rules.'
      }`,
    );
  return wanted;
}
