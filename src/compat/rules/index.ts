import { didYouMean, quoted } from '../../base/text.js';
import type { Rule } from '../rule.js';
import { actionRules } from './actions.js';
import { annotationRules } from './annotations.js';
import { batchSizeRules } from './batch-size.js';
import { d2Rules } from './d2.js';
import { enumRules } from './enums.js';
import { fieldAnnotationRules } from './field-annotations.js';
import { fieldRules } from './fields.js';
import { finderRules } from './finders.js';
import { keyRules } from './keys.js';
import { operationRules } from './operations.js';
import { parameterRules } from './parameters.js';
import { propertyRules } from './properties.js';
import { resourceRules } from './resources.js';
import { serviceErrorRules } from './service-errors.js';
import { spellingRules } from './spelling.js';
import { successCodeRules } from './success-codes.js';
import { typeRules } from './types.js';
import { unionRules } from './unions.js';
import { validatorRules } from './validators.js';

export const RULES_BY_TOPIC: Readonly<Record<string, readonly Rule[]>> = {
  Resources: resourceRules,
  Keys: keyRules,
  Operations: operationRules,
  Finders: finderRules,
  Actions: actionRules,
  Parameters: parameterRules,
  'Service errors': serviceErrorRules,
  'Success codes': successCodeRules,
  'Batch limits': batchSizeRules,
  'Read-only and create-only fields': fieldAnnotationRules,
  'Docs and annotations': annotationRules,
  Types: typeRules,
  Fields: fieldRules,
  Enums: enumRules,
  Unions: unionRules,
  Validators: validatorRules,
  Properties: propertyRules,
  D2: d2Rules,
  Spelling: spellingRules,
};

export const RULES: readonly Rule[] = Object.values(RULES_BY_TOPIC).flat();

export const unknownRuleMessage = (id: string): string =>
  `Unknown rule ${quoted(id)}.${
    didYouMean(
      id,
      RULES.map((rule) => rule.id),
    ) || ' "restli-compat explain" lists the rules.'
  }`;
