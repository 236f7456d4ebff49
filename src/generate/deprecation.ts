// Each of these gives the reason for a deprecation, which may be empty, or undefined if there is no deprecation.
import type { Data } from '../base/data.js';
import type { Annotated } from '../idl/model.js';
import type { Documented, EnumSchema } from '../schema/model.js';

const member = (data: Data | undefined, key: string) => (data instanceof Map ? data.get(key) : undefined);

function reasonIn(mark: Data | undefined): string | undefined {
  if (mark === undefined || mark === false) return undefined;
  return typeof mark === 'string' ? mark : '';
}

export const schemaDeprecation = ({ properties }: Documented): string | undefined =>
  reasonIn(properties.get('deprecated'));

export const symbolDeprecation = ({ properties }: EnumSchema, symbol: string): string | undefined =>
  reasonIn(member(properties.get('deprecatedSymbols'), symbol));

export function idlDeprecation({ annotations }: Annotated): string | undefined {
  const mark = annotations?.get('deprecated');
  return reasonIn(member(mark, 'doc') ?? mark);
}
