import { capitalised } from '../base/text.js';

/** Any text as an identifier that starts with a capital or `_`: `batch_get` gives `BatchGet`. */
export const pascalCase = (text: string): string =>
  text
    .split(/[^A-Za-z0-9]+/)
    .map(capitalised)
    .join('')
    .replace(/^(?=\d|$)/, '_');

export interface NamingRules {
  readonly taken?: Iterable<string>;
  /** Goes between a name that is taken and its number. */
  readonly separator?: string;
  readonly ignoreCase?: boolean;
}

/** Hands out names, each once: one that is taken gets a number. */
export function uniqueNames({ taken = [], separator = '_', ignoreCase }: NamingRules = {}): (wish: string) => string {
  const keyOf = (name: string) => (ignoreCase ? name.toLowerCase() : name);
  const lastNumbers = new Map([...taken].map((name) => [keyOf(name), 1]));
  return (wish) => {
    let name = wish;
    let number = lastNumbers.get(keyOf(wish)) ?? 1;
    while (lastNumbers.has(keyOf(name))) name = `${wish}${separator}${++number}`;
    lastNumbers.set(keyOf(name), 1).set(keyOf(wish), number);
    return name;
  };
}
