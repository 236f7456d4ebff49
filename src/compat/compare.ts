// Runs the rules over two versions of an API.
import type { Warn } from '../base/errors.js';
import { groupedBy } from '../base/lists.js';
import type { Resource } from '../idl/model.js';
import { allTypes } from '../idl/snapshot.js';
import { type NamedSchema, referenceTo, type Schemas } from '../schema/model.js';
import { referencesIn } from '../schema/navigate.js';
import { deprecatedSchemas } from './deprecation.js';
import type { Evidence } from './evidence.js';
import type { ChosenLevel, Profile, RuleSetting } from './levels.js';
import { warnOfDefaultsInNewOperations } from './new-defaults.js';
import { type D2Configs, pairD2Configs } from './pair-d2.js';
import { examineLoneResource, pairResources } from './pair-resources.js';
import { createTypeComparer } from './pair-types.js';
import type { Hit, Rule } from './rule.js';
import { RULES } from './rules/index.js';
import type { Endpoint, Examine, Place, Sides } from './subjects.js';

/** Where in a project a root resource belongs. */
export interface Home {
  /** The folder of its api module. */
  readonly module: string;
  /** Its source and its published file, as they are or would be. */
  readonly files: readonly string[];
  /** The level that its server sets for itself. */
  readonly level?: ChosenLevel;
}

export interface RootEndpoint extends Endpoint {
  readonly home?: Home;
  /** What to say if it counts as removed, where it may only have been missed. */
  readonly ifRemoved?: string;
}

/** Root resources. Those that have the same key on both sides are two versions of one. */
export type Roots = ReadonlyMap<string, RootEndpoint>;

export interface SchemaFolder {
  readonly declared: ReadonlyMap<string, NamedSchema>;
  /** The declared types and those that they use. */
  readonly schemas: Schemas;
}

export interface SchemaVersions extends Sides<SchemaFolder> {
  readonly kind: 'schemas';
  readonly isExtension?: (name: string) => boolean;
}

export interface D2Versions extends Sides<D2Configs> {
  readonly kind: 'd2';
  readonly previousRoots: readonly Resource[];
}

/** Two versions of some root resources, of some schemas, or of a project's D2 configurations. */
export type Versions = ({ readonly kind: 'idl' } & Sides<Roots>) | SchemaVersions | D2Versions;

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
  readonly roots?: Sides<RootEndpoint>;
  /** The root resource that was added or removed, if that is the change. */
  readonly loneRoot?: RootEndpoint;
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
const isSharedAndDefined = ({ previous, current }: Sides<Endpoint>) =>
  previous.resource === current.resource &&
  previous.schemas === current.schemas &&
  allTypes(current.resource).every((type) => referencesIn(type).every(({ name }) => current.schemas.find(name)));

/** The map also has each type under its aliases. */
const definitionsOf = ({ declared }: SchemaFolder) =>
  [...declared].flatMap(([name, definition]) => (name === definition.name ? [definition] : []));

const placeOfType = ({ name, at }: NamedSchema): Place => ({
  resource: name,
  path: name,
  schema: name,
  at,
  sight: 'plain',
});

export function compareVersions(versions: Versions, options: CompareOptions): Change[] {
  const { warn, profile, breakingProperties: guarded = [] } = options;
  const changes: Change[] = [];

  const examiner =
    (where?: Pick<Change, 'roots' | 'loneRoot'>): Examine =>
    (kind, subject) => {
      for (const rule of RULES_BY_SUBJECT.get(kind) ?? []) {
        const found = rule.find(subject);
        if (!found) continue;
        for (const own of 'summary' in found ? [found] : found) {
          const fix = own.removed && where?.loneRoot?.ifRemoved;
          const hit = fix ? { ...own, fix } : own;
          const verdict = settingOf(rule, hit, subject, options);
          const evidence = hit.evidence ?? ('evidence' in subject ? (subject.evidence as readonly Evidence[]) : []);
          if (verdict !== 'off') changes.push({ rule, verdict, hit, place: subject, evidence, ...where });
        }
      }
    };

  function compareRoot(roots: Sides<RootEndpoint>): void {
    if (isSharedAndDefined(roots)) return;
    const examine = examiner({ roots });
    const schemas = { previous: roots.previous.schemas, current: roots.current.schemas };
    const types = createTypeComparer({ schemas, examine, warn, guarded });
    pairResources(roots, examine, types);
    types.finish();
    if (profile === 'default') warnOfDefaultsInNewOperations(roots.previous, roots.current, warn);
  }

  function compareRoots(sides: Sides<Roots>): void {
    const added = [...sides.current].filter(([key]) => !sides.previous.has(key)).map(([, root]) => root);
    for (const loneRoot of added) {
      examineLoneResource(examiner({ loneRoot }), 'current', loneRoot);
      if (profile === 'default') warnOfDefaultsInNewOperations(undefined, loneRoot, warn);
    }
    for (const [key, previous] of sides.previous) {
      const current = sides.current.get(key);
      if (current) compareRoot({ previous, current });
      else examineLoneResource(examiner({ loneRoot: previous }), 'previous', previous);
    }
  }

  function compareSchemas({ previous, current, isExtension }: SchemaVersions): void {
    const examine = examiner();
    const schemas = { previous: previous.schemas, current: current.schemas };
    const types = createTypeComparer({ schemas, examine, warn, guarded, isExtension });
    const isIn = ({ declared }: SchemaFolder, { name }: NamedSchema) => declared.get(name)?.name === name;
    const removed = definitionsOf(previous).filter((definition) => !isIn(current, definition));
    const deprecated = removed.length > 0 ? deprecatedSchemas(previous.declared) : undefined;
    for (const definition of removed) {
      const isDeprecated = deprecated?.has(definition.name);
      examine('loneSchema', { ...placeOfType(definition), side: 'previous', definition, isDeprecated });
    }
    for (const definition of definitionsOf(current)) {
      const place = placeOfType(definition);
      const type = referenceTo(definition);
      if (!isIn(previous, definition)) examine('loneSchema', { ...place, side: 'current', definition });
      else types.compare('typeref', type, type, { ...place, label: definition.name, schemas, evidence: [] });
    }
    types.finish();
  }

  if (versions.kind === 'idl') compareRoots(versions);
  else if (versions.kind === 'schemas') compareSchemas(versions);
  else pairD2Configs(versions, examiner(), versions.previousRoots);
  return changes;
}
