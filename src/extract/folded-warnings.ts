import type { Warn } from '../base/errors.js';
import type { Position } from '../base/source.js';
import { plural } from '../base/text.js';

/** Runs `work`, and then gives each of its warnings once, at the first place that it is about. */
export function withFoldedWarnings<T>(warn: Warn, work: (warn: Warn) => T): T {
  const warnings = new Map<string, { at: Position | undefined; places: Set<string> }>();
  try {
    return work((message, at) => {
      const warning = warnings.get(message) ?? { at, places: new Set() };
      warning.places.add(`${at?.offset} ${at?.source.path}`);
      warnings.set(message, warning);
    });
  } finally {
    for (const [message, { at, places }] of warnings)
      warn(places.size > 1 ? `${message} The same goes for ${plural(places.size - 1, 'other place')}.` : message, at);
  }
}
