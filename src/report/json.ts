import { prettyJson } from '../base/data.js';
import { printable } from '../base/text.js';

/** The escapes that `printable` adds are JSON's own, so the data stays the same. */
export const jsonText = (value: unknown): string => `${prettyJson(value).replace(/[^\n]+/g, printable)}\n`;
