// Projections: `fields=title,exif:(location),tags:($start:0,$count:2)`.
import { limits } from '../base/limits.js';
import { didYouMean, quoted } from '../base/text.js';
import type { Type } from '../schema/model.js';
import { allFields, describeType, keyedMembers, resolve } from '../schema/navigate.js';
import { faultAt } from './conform.js';
import { crash, refuse } from './refusal.js';
import { noteUnchecked, type Reading } from './scalars.js';

/** 1 keeps a field and 0 drops it. `$*` is every item, and `$start` and `$count` hold a list's range. */
export type Mask = Map<string, Mask | number>;

export const isRange = (key: string): boolean => key === '$start' || key === '$count';

/** A name with what follows it: a range's number, the opening of a sub-mask, or the mark that ends it. */
const ENTRY = /([^,:)]*)(?::(\d+)(?=[,)])|(:\())?/y;

export function parseMask(text: string, name: string): Mask {
  const malformed = (reason: string): never =>
    refuse({ kind: 'projection', name, message: `The projection ${quoted(text)} is malformed: ${reason}.` });
  const root: Mask = new Map();
  const outer: Mask[] = [];
  let mask = root;
  for (let offset = 0; offset < text.length; ) {
    ENTRY.lastIndex = offset;
    const [entry = '', signed = '', range, opening] = ENTRY.exec(text) ?? [];
    const field = signed.replace(/^-|\s/g, '');
    offset += entry.length;
    if (text[offset] === ':' && !opening) malformed('a ":" must be followed by "("');
    if (entry !== signed && isRange(field) !== (range !== undefined)) malformed('only $start and $count take a number');
    if (opening) {
      if (field === '') malformed('":(" must follow a name');
      if (outer.push(mask) > limits.depth) malformed(`it is nested deeper than ${limits.depth} levels`);
      const inner: Mask = new Map();
      mask.set(field, inner);
      mask = inner;
      continue;
    }
    if (field !== '') mask.set(field, Number(range ?? !signed.startsWith('-')));
    if (text[offset++] === ')') mask = outer.pop() ?? malformed('a ")" closes nothing');
  }
  return outer.length > 0 ? malformed('a "(" is not closed') : root;
}

/** A mask doubles a `$` that is part of a name. */
export const maskKey = (name: string): string => name.replaceAll('$', '$$$$');

/** What the validation filter demands of `fields`. */
export function checkMask(mask: Mask | number, type: Type, reading: Reading, path: readonly string[] = []): void {
  if (mask === 1) return;
  function unfit(message: string): never {
    crash({ ...faultAt('projection', path, message), name: 'fields' });
  }
  if (typeof mask === 'number') unfit('A validating server takes no negative projection.');
  if (mask.size === 0) unfit('A validating server takes no empty projection of a field.');
  const resolved = resolve(type, reading.schemas);
  const every = mask.get('$*');
  switch (resolved.kind) {
    case 'record': {
      const fields = new Map(allFields(resolved, reading.schemas).map((field) => [maskKey(field.name), field]));
      for (const [key, inner] of mask) {
        const field = fields.get(key);
        if (field) checkMask(inner, field.type, reading, [...path, key]);
        else {
          const message = `The projection names a field that ${resolved.name} lacks.${didYouMean(key, fields.keys())}`;
          refuse({ ...faultAt('projection', [...path, key], message), name: 'fields' });
        }
      }
      return;
    }
    case 'union':
      for (const member of keyedMembers(resolved, reading.schemas))
        checkMask(mask.get(maskKey(member.name)) ?? every ?? 1, member.type, reading, [...path, member.name]);
      return;
    case 'array':
    case 'map':
      if (every !== undefined)
        checkMask(every, resolved.kind === 'array' ? resolved.items : resolved.values, reading, [...path, '*']);
      else if (resolved.kind === 'map' || ![...mask.keys()].every(isRange))
        unfit(`A validating server projects the items of ${describeType(resolved)} only with $*.`);
      return;
    case 'reference':
      noteUnchecked(reading, 'unknown-type', resolved.name);
      return;
    default:
      unfit(`${describeType(resolved)} has no parts to project.`);
  }
}
