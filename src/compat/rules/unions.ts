import { isAliased, type UnionMember } from '../../schema/model.js';
import { describeType, keyedMembers } from '../../schema/navigate.js';
import { missingFrom, pairedByName } from '../by-name.js';
import { hasDeprecatedProperty } from '../deprecation.js';
import { inPdl } from '../example.js';
import { removal, rule } from '../rule.js';
import { otherSide, type Side, type Subjects } from '../subjects.js';
import { docChange } from '../wording.js';

type UnionPair = Subjects['union'];

const keyed = (pair: UnionPair, side: Side) => keyedMembers(pair[side], pair.schemas[side]);

const showMember = ({ alias, type }: UnionMember) => (alias ? `${alias}: ${describeType(type)}` : describeType(type));

/** When aliases come or go every key changes, and that is one finding. */
function membersOnlyOn(side: Side, pair: UnionPair) {
  if (isAliased(pair.previous) !== isAliased(pair.current)) return [];
  return missingFrom(keyed(pair, side), keyed(pair, otherSide(side)));
}

/** A member with no alias can have no mark of its own, so that of its type counts too. */
function isDeprecatedMember({ properties, type }: UnionMember, { schemas }: UnionPair): boolean {
  const named = type.kind === 'reference' ? schemas.previous.find(type.name) : undefined;
  return hasDeprecatedProperty(properties) || (named !== undefined && hasDeprecatedProperty(named.properties));
}

export const unionRules = [
  rule('union', {
    id: 'union-member-added',
    title: 'A union has a new member.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'Old clients and old servers find data that holds it invalid.',
    fix: 'Keep the union, and add an optional field for the new case.',
    example: inPdl('fields', 'owner: union[long]', 'owner: union[long, string]'),
    find: (pair) =>
      membersOnlyOn('current', pair).map((member) => ({
        summary: `The union in ${pair.label} has the new member ${member.name}.`,
        name: member.name,
        at: member.at,
        after: showMember(member),
        clue: { validUnder: 'current', holds: member.name },
      })),
  }),
  rule('union', {
    id: 'union-member-removed',
    title: 'A union has lost a member, or a member has another alias.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'Data that holds it is now invalid, and code that uses it stops compiling.',
    fix: 'Keep the member.',
    example: inPdl('fields', 'owner: union[long, string]', 'owner: union[long]'),
    find: (pair) =>
      membersOnlyOn('previous', pair).map((member) => ({
        summary: `The union in ${pair.label} has lost the member ${member.name}.`,
        name: member.name,
        before: showMember(member),
        clue: { validUnder: 'previous', holds: member.name },
        ...removal(pair.isDeprecated || isDeprecatedMember(member, pair)),
      })),
  }),
  rule('union', {
    id: 'union-aliases-changed',
    title: "A union's members have gained or lost their aliases.",
    verdict: 'breaking',
    impact: 'either',
    why: "Data holds a member under its alias, or else under its type's name, so the two versions cannot read each other's data.",
    fix: 'Keep the union, and add an optional field with the new one.',
    example: inPdl('fields', 'owner: union[long, string]', 'owner: union[id: long, name: string]'),
    find({ previous, current, label }) {
      if (isAliased(previous) === isAliased(current)) return undefined;
      return {
        summary: `The members of the union in ${label} ${isAliased(current) ? 'now have' : 'no longer have'} aliases.`,
        before: describeType(previous),
        after: describeType(current),
      };
    },
  }),
  rule('union', {
    id: 'union-member-doc-changed',
    title: 'The documentation of a union member changed.',
    verdict: 'compatible',
    restli: 'off',
    why: 'Documentation is no part of the data.',
    example: inPdl('fields', 'owner: union[id: long]', 'owner: union[/** A user. */ id: long]'),
    find: (pair) =>
      pairedByName(keyed(pair, 'previous'), keyed(pair, 'current')).flatMap(
        ({ previous, current: { name, at, doc } }) => {
          const hit = docChange(`the union member ${name}`, previous.doc, doc);
          return hit ? [{ ...hit, name, at }] : [];
        },
      ),
  }),
];
