// Runs the rules over two versions of an API.

import type { Warn } from '../base/errors.js';
import { groupedBy } from '../base/lists.js';
import { allTypes } from '../idl/snapshot.js';
import { type NamedSchema, referenceTo, type Schemas } from '../schema/model.js';
import { referencesIn } from '../schema/navigate.js';
import type { Evidence } from './evidence.js';
import type { Profile, RuleSetting } from './levels.js';
import { examineLoneResource, pairResources } from './pair-resources.js';
import { createTypeComparer } from './pair-types.js';
import type { Hit, Rule } from './rule.js';
import { RULES } from './rules/index.js';
import type { Endpoint, Examine, Place, Sides } from './subjects.js';

/** Root resources by the name of their file. */
export type Roots = ReadonlyMap<string, Endpoint>;

export interface SchemaFolder {
  readonly declared: ReadonlyMap<string, NamedSchema>;
  /** The declared types and those that they use. */
  readonly schemas: Schemas;
}

/** Two versions of one API, or of one folder of schemas. */
export type Versions = ({ readonly kind: 'idl' } & Sides<Roots>) | ({ readonly kind: 'schemas' } & Sides<SchemaFolder>);

export interface CompareOptions {
  readonly profile: Profile;
  /** The config's verdicts, by rule. */
  readonly rules?: Readonly<Record<string, RuleSetting>>;
  readonly breakingProperties?: readonly string[];
  readonly warn: Warn;
}

/** A hit with all that is known of it. */
export interface Change {
  readonly rule: Rule;
  readonly verdict: Exclude<RuleSetting, 'off'>;
  readonly hit: Hit;
  readonly place: Place;
  readonly evidence: readonly Evidence[];
  /** The root resource in which it was found. */
  readonly roots?: Sides<Endpoint>;
}

const RULES_BY_SUBJECT = groupedBy(RULES, ({ subject }) => subject);

function settingOf(rule: Rule, hit: Hit, place: Place, { profile, rules }: CompareOptions): RuleSetting {
  const configured = rules?.[rule.id];
  if (configured || profile === 'default') return configured ?? rule.verdict;
  // The rules that are off by default are Rest.li's own, and know what it sees.
  if (place.sight === 'hidden' && rule.verdict !== 'off') return 'off';
  return hit.restli ?? rule.restli ?? rule.verdict;
}

/** An unchanged file shares its model with the other side, and then only an undefined type is worth a word. */
const isFullyDefined = ({ resource, schemas }: Endpoint) =>
  allTypes(resource).every((type) => referencesIn(type).every(({ name }) => schemas.find(name)));

export function compareVersions(versions: Versions, options: CompareOptions): Change[] {
  const changes: Change[] = [];

  const examiner =
    (roots?: Sides<Endpoint>): Examine =>
    (kind, subject) => {
      for (const rule of RULES_BY_SUBJECT.get(kind) ?? []) {
        const found = rule.find(subject);
        if (!found) continue;
        for (const hit of 'summary' in found ? [found] : found) {
          const verdict = settingOf(rule, hit, subject, options);
          const evidence = hit.evidence ?? ('evidence' in subject ? (subject.evidence as readonly Evidence[]) : []);
          if (verdict !== 'off') changes.push({ rule, verdict, hit, place: subject, evidence, roots });
        }
      }
    };

  const comparerFor = (schemas: Sides<Schemas>, examine: Examine) =>
    createTypeComparer({ schemas, examine, warn: options.warn, guarded: options.breakingProperties ?? [] });

  function compareRoots(was: Roots, now: Roots): void {
    const added = [...now].filter(([name]) => !was.has(name)).map(([, endpoint]) => endpoint);
    for (const endpoint of added) examineLoneResource(examiner(), 'current', endpoint, []);
    for (const [name, endpoint] of was) {
      const match = now.get(name);
      if (!match) {
        examineLoneResource(examiner(), 'previous', endpoint, added);
        continue;
      }
      if (match.resource === endpoint.resource && isFullyDefined(match)) continue;
      const roots = { previous: endpoint, current: match };
      const examine = examiner(roots);
      const types = comparerFor({ previous: endpoint.schemas, current: match.schemas }, examine);
      pairResources(roots, examine, types);
      types.finish();
    }
  }

  function compareFolders(sides: Sides<SchemaFolder>): void {
    const examine = examiner();
    const schemas = { previous: sides.previous.schemas, current: sides.current.schemas };
    const types = comparerFor(schemas, examine);
    for (const [side, other] of [
      ['previous', sides.current],
      ['current', sides.previous],
    ] as const)
      for (const [name, definition] of sides[side].declared) {
        // The map also has each type under its aliases.
        if (name !== definition.name) continue;
        const place = { resource: name, path: name, schema: name, at: definition.at, sight: 'plain' } as const;
        if (other.declared.get(name)?.name !== name) examine('loneSchema', { ...place, side, definition });
        else
          types.compare('typeref', referenceTo(definition), referenceTo(definition), {
            ...place,
            label: name,
            schemas,
            evidence: [],
          });
      }
    types.finish();
  }

  if (versions.kind === 'idl') compareRoots(versions.previous, versions.current);
  else compareFolders(versions);
  return changes;
}
