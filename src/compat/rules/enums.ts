import type { EnumSchema } from '../../schema/model.js';
import { missingFrom, pairedByName } from '../by-name.js';
import { isDeprecatedSymbol } from '../deprecation.js';
import { inPdl } from '../example.js';
import { removal, rule } from '../rule.js';
import { docChange } from '../wording.js';

const namesOf = ({ symbols }: EnumSchema) => symbols.map(({ name }) => name);

export const enumRules = [
  rule('enum', {
    id: 'enum-symbol-added',
    title: 'An enum has a new symbol.',
    verdict: 'wire-compatible',
    restliNote: 'compatible if the IDL reaches the enum only through an array or a map',
    impact: 'wire',
    why: 'Old clients can parse it, but see it as $UNKNOWN and may not handle that.',
    fix: 'Make sure that clients handle unknown symbols, and then accept the change.',
    example: inPdl('schema', 'enum Format { JPEG }', 'enum Format { JPEG, PNG }'),
    find: ({ previous, current, sight }) =>
      missingFrom(current.symbols, previous.symbols).map(({ name, at }) => ({
        summary: `${current.name} has the new symbol ${name}.`,
        name,
        at,
        after: name,
        restli: sight === 'inline' ? 'compatible' : undefined,
        clue: { validUnder: 'current', holds: name },
      })),
  }),
  rule('enum', {
    id: 'enum-symbol-removed',
    title: 'An enum has lost a symbol.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'Data that holds it is now invalid, and code that names it stops compiling.',
    fix: 'Keep it, marked @deprecated.',
    example: inPdl('schema', 'enum Format { JPEG, PNG }', 'enum Format { JPEG }'),
    find: ({ previous, current, isDeprecated }) =>
      missingFrom(previous.symbols, current.symbols).map(({ name }) => ({
        summary: `The symbol ${name} was removed from ${current.name}.`,
        name,
        before: name,
        clue: { validUnder: 'previous', holds: name },
        ...removal(isDeprecated || isDeprecatedSymbol(previous, name)),
      })),
  }),
  rule('enum', {
    id: 'enum-reordered',
    title: "An enum's symbols are in another order.",
    verdict: 'compatible',
    why: 'Data holds symbols by name. Only code that uses their ordinals notices.',
    example: inPdl('schema', 'enum Format { JPEG, PNG }', 'enum Format { PNG, JPEG }'),
    find({ previous, current }) {
      const was = namesOf(previous);
      const now = namesOf(current);
      if (was.join() === now.join() || was.toSorted().join() !== now.toSorted().join()) return undefined;
      // The symbols that keep their place at either end are left out.
      const isMoved = (name: string, index: number) => name !== now[index];
      const shown = (names: string[]) => names.slice(was.findIndex(isMoved), was.findLastIndex(isMoved) + 1).join(', ');
      return { summary: `The symbols of ${current.name} are in another order.`, before: shown(was), after: shown(now) };
    },
  }),
  rule('enum', {
    id: 'symbol-doc-changed',
    title: 'The documentation of an enum symbol changed.',
    verdict: 'compatible',
    restli: 'off',
    why: 'Documentation is no part of the data.',
    example: inPdl('schema', 'enum Format { PNG }', 'enum Format { /** Lossless. */ PNG }'),
    find: (pair) =>
      pairedByName(pair.previous.symbols, pair.current.symbols).flatMap(({ previous, current: { name, at, doc } }) => {
        const hit = docChange(`the symbol ${name}`, previous.doc, doc);
        return hit ? [{ ...hit, name, at }] : [];
      }),
  }),
];
