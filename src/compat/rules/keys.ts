import type { Key } from '../../idl/model.js';
import { describeType } from '../../schema/navigate.js';
import { missingFrom, pairedByName } from '../by-name.js';
import { requestTo } from '../evidence.js';
import { inIdl } from '../example.js';
import { removal, rule } from '../rule.js';
import type { ResourcePair } from '../subjects.js';
import { change } from '../wording.js';

const showKey = ({ name, type }: Key) => `${name}: ${describeType(type.type)}`;

/** Keys of different kinds of resource are not compared: the change of kind is the finding. */
const sameKind = ({ previous, current }: ResourcePair) => previous.kind === current.kind;

const ALBUM = { name: 'albumId', type: 'long' };
const PHOTO = { name: 'photoId', type: 'long' };
const SLUG = { name: 'slug', type: 'string', keyCoercer: 'com.example.SlugCoercer' };

export const keyRules = [
  rule('resource', {
    id: 'key-renamed',
    title: "A resource's key has another name, or none.",
    verdict: 'breaking',
    impact: 'source',
    why: 'URLs stay the same, but the request builders of sub-resources are named after the key, so code that uses them stops compiling.',
    fix: 'Set keyName to the old name.',
    example: inIdl('collection', { identifier: PHOTO }, { identifier: { ...PHOTO, name: 'id' } }),
    find(pair) {
      const was = pair.previous.identifier;
      const now = pair.current.identifier;
      if (!sameKind(pair) || !was || was.name === now?.name) return undefined;
      return { ...change("the key's name", was.name, now?.name), name: 'key', at: now?.at };
    },
  }),
  rule('resource', {
    id: 'key-name-added',
    title: "An association's key has a name for the first time.",
    verdict: 'compatible',
    why: 'Old exporters wrote none, and no client depends on that.',
    example: inIdl('association', {}, { identifier: 'photosId' }),
    find(pair) {
      const now = pair.current.identifier;
      if (!sameKind(pair) || pair.previous.identifier || !now) return undefined;
      return { ...change("the key's name", undefined, now.name), name: 'key', at: now.at };
    },
  }),
  rule('resource', {
    id: 'key-params-changed',
    title: 'A key became a complex key, or stopped being one.',
    verdict: 'breaking',
    impact: 'source',
    why: 'The key has another Java type in the request builders, so code that uses them stops compiling.',
    fix: 'Keep the key as it was. A complex key with no parameters has EmptyRecord for them.',
    example: inIdl('collection', { identifier: { ...PHOTO, params: 'com.example.Photo' } }, { identifier: PHOTO }),
    find({ previous: { identifier: was }, current: { identifier: now } }) {
      if (!was?.type || !now?.type || Boolean(was.params) === Boolean(now.params)) return undefined;
      const hit = change("the type of the key's parameters", was.params?.text, now.params?.text);
      return { ...hit, name: 'key.params', at: now.at };
    },
  }),
  rule('resource', {
    id: 'association-key-added',
    title: "An association's key has a new part.",
    verdict: 'breaking',
    impact: 'either',
    why: 'Old clients send keys without it.',
    fix: 'Keep the key, and take the new value as an optional parameter.',
    example: inIdl('association', { assocKeys: [ALBUM] }, { assocKeys: [ALBUM, PHOTO] }),
    find: (pair) =>
      sameKind(pair) &&
      missingFrom(pair.current.assocKeys, pair.previous.assocKeys).map((key) => ({
        summary: `The key has the new part ${key.name}.`,
        name: `key.${key.name}`,
        at: key.at,
        after: showKey(key),
        evidence: requestTo(pair.endpoints, { kind: 'key' }),
      })),
  }),
  rule('resource', {
    id: 'association-key-removed',
    title: "An association's key has lost a part.",
    verdict: 'breaking',
    impact: 'either',
    why: 'Old clients still send it, and the server refuses a key with an unknown part.',
    fix: 'Keep the part, even if the server no longer uses it.',
    example: inIdl('association', { assocKeys: [ALBUM, PHOTO] }, { assocKeys: [ALBUM] }),
    find: (pair) =>
      sameKind(pair) &&
      missingFrom(pair.previous.assocKeys, pair.current.assocKeys).map((key) => ({
        summary: `The key lost its part ${key.name}.`,
        name: `key.${key.name}`,
        before: showKey(key),
        evidence: requestTo(pair.endpoints, { kind: 'key' }),
        ...removal(pair.isDeprecated),
      })),
  }),
  rule('resource', {
    id: 'alternative-key-added',
    title: 'An alternative key is new.',
    verdict: 'compatible',
    why: 'No client uses it yet.',
    example: inIdl('collection', {}, { alternativeKeys: [SLUG] }),
    find: ({ previous, current }) =>
      missingFrom(current.alternativeKeys, previous.alternativeKeys).map((key) => ({
        summary: `The alternative key ${key.name} is new.`,
        name: `altkey.${key.name}`,
        at: key.at,
        after: showKey(key),
      })),
  }),
  rule('resource', {
    id: 'alternative-key-removed',
    title: 'An alternative key is gone.',
    verdict: 'breaking',
    impact: 'either',
    why: 'Clients that look entities up by it get a 400.',
    fix: 'Keep it until its callers are gone.',
    example: inIdl('collection', { alternativeKeys: [SLUG] }, {}),
    find: ({ previous, current, endpoints, isDeprecated }) =>
      missingFrom(previous.alternativeKeys, current.alternativeKeys).map((key) => ({
        summary: `The alternative key ${key.name} was removed.`,
        name: `altkey.${key.name}`,
        before: showKey(key),
        evidence: requestTo(endpoints, { kind: 'alternativeKey', name: key.name }),
        ...removal(isDeprecated),
      })),
  }),
  rule('resource', {
    id: 'key-coercer-changed',
    title: 'An alternative key has another coercer class.',
    verdict: 'breaking',
    impact: 'wire',
    why: 'The new class may refuse the keys that clients hold, or map them to other entities.',
    fix: 'Keep the old class, or waive this if it was only renamed.',
    example: inIdl(
      'collection',
      { alternativeKeys: [SLUG] },
      { alternativeKeys: [{ ...SLUG, keyCoercer: 'com.example.Slugs' }] },
    ),
    find: (pair) =>
      pairedByName(pair.previous.alternativeKeys, pair.current.alternativeKeys)
        .filter(({ previous, current }) => previous.keyCoercer !== current.keyCoercer)
        .map(({ previous, current }) => ({
          ...change(`the coercer of the alternative key ${current.name}`, previous.keyCoercer, current.keyCoercer),
          name: `altkey.${current.name}`,
          at: current.at,
          evidence: [
            ...requestTo(pair.endpoints, { kind: 'alternativeKey', name: current.name }),
            { kind: 'none', reason: 'custom-validator' },
          ],
        })),
  }),
];
