import { type Data, Numeral } from '../../base/data.js';

const MEGABYTE = 1024 * 1024;

/** docs/serve.md lists them. */
export const mockLimits = {
  requestBytes: 8 * MEGABYTE,
  /** By `weigh`, as is the next. */
  storeBytes: 64 * MEGABYTE,
  batchAnswerBytes: 64 * MEGABYTE,
} as const;

export const VALUE_BYTES = 100;

/** About the memory that a value takes, which for `[{},{},…]` is far more than its text. */
export function weigh(data: Data): number {
  if (typeof data === 'string') return VALUE_BYTES + data.length;
  if (data instanceof Numeral) return VALUE_BYTES + data.text.length;
  let bytes = VALUE_BYTES;
  if (Array.isArray(data)) for (const item of data) bytes += weigh(item);
  if (data instanceof Map) for (const [name, item] of data) bytes += name.length + weigh(item);
  return bytes;
}
