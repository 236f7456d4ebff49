import { fail } from '../base/errors.js';
import { describeRules, type RuleDescription } from '../compat/catalogue.js';
import { unknownRuleMessage } from '../compat/rules/index.js';

/** Every rule, or just the one with this id. */
export function explain(id?: string): RuleDescription[] {
  const wanted = describeRules().filter((rule) => id === undefined || rule.id === id);
  if (id !== undefined && wanted.length === 0) fail(undefined, unknownRuleMessage(id));
  return wanted;
}
