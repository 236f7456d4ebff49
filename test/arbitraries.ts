// Random schemas, edits and data for the property tests. They share no code with the product.
import fc from 'fast-check';

export const SEEDED = { seed: 20_240_229, numRuns: 300 };

const PRIMITIVES = ['int', 'long', 'float', 'double', 'boolean', 'string', 'bytes'];
/** T0 is an enum, T1 a fixed, T2 a typeref, and the rest are records. */
const RECORDS = ['T3', 'T4', 'T5'];
const primitive = fc.constantFrom(...PRIMITIVES);
const leaf = fc.oneof(primitive, fc.constantFrom('T0', 'T1', ...RECORDS));
const union = fc
  .tuple(fc.uniqueArray(leaf, { minLength: 1, maxLength: 3 }), fc.boolean(), fc.boolean())
  .map(([types, aliased, nullable]) => [
    ...types.map((type, i) => (aliased ? { alias: `m${i}`, type } : type)),
    ...(nullable ? ['null'] : []),
  ]);
const container = (inner) =>
  fc.oneof(
    inner.map((items) => ({ type: 'array', items })),
    inner.map((values) => ({ type: 'map', values })),
  );
const type = fc.oneof(leaf, leaf, fc.constant('T2'), union, container(fc.oneof(leaf, union, container(leaf))));

const validate = fc.oneof(
  fc.record({ strlen: fc.record({ min: fc.nat(2), max: fc.integer({ min: 2, max: 6 }) }, { requiredKeys: [] }) }),
  fc.record({ regex: fc.record({ regex: fc.constantFrom('[a-z]*', 'a+', '\\w{0,3}', '.*') }) }),
);
const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const DEFAULTS = new Map(
  Object.entries({ int: 1, long: 2, float: 0.5, double: 1.5, boolean: true, string: 'a', bytes: 'b' }),
);

const field = (name) =>
  fc
    .tuple(type, fc.boolean(), fc.boolean(), sometimes(validate), sometimes(fc.string({ unit: 'grapheme' })))
    .map(([own, optional, hasDefault, validators, doc]) => ({
      name,
      type: own,
      doc,
      default: hasDefault ? DEFAULTS.get(own) : undefined,
      // A required record could need itself.
      optional: optional || RECORDS.includes(own) || undefined,
      validate: own === 'string' ? validators : undefined,
    }));

const fieldsOf = (name) =>
  fc.subarray(['a', 'b', 'c']).chain((names) => fc.tuple(...names.map((letter) => field(`${letter}${name}`))));

const MODELS = [
  fc.record({ type: fc.constant('enum'), symbols: fc.shuffledSubarray(['A', 'B', 'C'], { minLength: 1 }) }),
  fc.record({ type: fc.constant('fixed'), size: fc.nat(2) }),
  fc.oneof(
    fc.record({ type: fc.constant('typeref'), ref: fc.oneof(primitive, container(primitive)) }),
    fc.record({ type: fc.constant('typeref'), ref: fc.constant('string'), validate }),
  ),
  ...RECORDS.map((name, index) =>
    fc.record({
      type: fc.constant('record'),
      include: fc.subarray(RECORDS.slice(index + 1, index + 2)),
      fields: fieldsOf(name),
    }),
  ),
].map((body, index) => body.map((model) => ({ name: `T${index}`, namespace: 'x', ...model })));

export const models = fc.tuple(...MODELS);

const FIELD_KEYS = ['optional', 'default', 'validate', 'doc'];

/** Two versions that differ in one type, one field, or one key of a field. */
export const editedModels = fc
  .tuple(models, models, fc.nat(5), fc.nat(2), fc.nat(6), validate)
  .map(([previous, donor, index, position, how, validators]) => {
    const current = structuredClone(previous);
    const [model, given] = [current[index], donor[index]];
    const target = model.fields?.[position % model.fields.length];
    if (!target || how === 4) current[index] = given;
    else if (how === 5)
      model.fields = [
        ...model.fields.filter(({ name }) => name !== given.fields[0]?.name),
        ...given.fields.slice(0, 1),
      ];
    else if (how === 6) model.fields = model.fields.filter((other) => other !== target);
    else {
      const key = FIELD_KEYS[how];
      const values = {
        optional: true,
        default: DEFAULTS.get(target.type),
        validate: target.type === 'string' ? validators : undefined,
        doc: 'New.',
      };
      target[key] = target[key] === undefined || (key === 'validate' && position > 0) ? values[key] : undefined;
    }
    return { previous, current };
  });

const VALUES = {
  int: fc.integer(),
  long: fc.maxSafeInteger(),
  float: fc.float({ noNaN: true, noDefaultInfinity: true }),
  double: fc.double({ noNaN: true, noDefaultInfinity: true }),
  boolean: fc.boolean(),
  string: fc.string({ unit: fc.constantFrom('a', 'a', 'a', 'b', 'Z', 'é', '€'), maxLength: 7 }),
  bytes: fc.string({ maxLength: 2 }),
  null: fc.constant(null),
};

/** Data of a type. Validators may still refuse it. */
export function dataOf(own, all, depth = 0) {
  const inner = (next) => dataOf(next, all, depth + 1);
  if (Array.isArray(own))
    return fc.oneof(
      ...own.map((member) =>
        member === 'null'
          ? VALUES.null
          : inner(member.type ?? member).map((value) => ({
              [member.alias ?? (VALUES[member] ? member : `x.${member}`)]: value,
            })),
      ),
    );
  if (own.type === 'array') return depth > 3 ? fc.constant([]) : fc.array(inner(own.items), { maxLength: 2 });
  if (own.type === 'map')
    return depth > 3 ? fc.constant({}) : fc.dictionary(fc.constantFrom('k', 'l'), inner(own.values), { maxKeys: 2 });
  const model = all.find(({ name }) => name === own);
  if (!model) return VALUES[own];
  if (model.type === 'enum') return fc.constantFrom(...model.symbols);
  if (model.type === 'fixed') return fc.constant('f'.repeat(model.size));
  if (model.type === 'typeref') return inner(model.ref);
  const fieldsIn = ({ include, fields }) => [
    ...include.flatMap((name) => fieldsIn(all.find((other) => other.name === name))),
    ...fields,
  ];
  const fields = depth > 3 ? [] : fieldsIn(model);
  const requiredKeys = fields.filter((item) => !item.optional && item.default === undefined).map(({ name }) => name);
  return fc.record(Object.fromEntries(fields.map((item) => [item.name, inner(item.type)])), { requiredKeys });
}

const named = (names, body) =>
  fc
    .shuffledSubarray(names)
    .chain((chosen) => fc.tuple(...chosen.map((name) => body.map((rest) => ({ name, ...rest })))));
const optionally = (members) => fc.record(members, { requiredKeys: [] });
const parameters = named(
  ['p', 'q'],
  fc.record(
    {
      type: fc.constantFrom('int', 'string', 'x.T0', '{ "type" : "array", "items" : "x.T4" }'),
      optional: fc.constant(true),
    },
    { requiredKeys: ['type'] },
  ),
);
const common = {
  doc: fc.string({ unit: 'grapheme' }),
  parameters,
  success: fc.shuffledSubarray([200, 202, 204]),
  serviceErrors: fc.shuffledSubarray([
    { status: 400, code: 'BAD' },
    { status: 429, code: 'QUOTA', message: 'Slow down', errorDetailType: 'x.T5' },
  ]),
};

export const resource = fc
  .record({
    methods: named(
      ['get', 'create', 'batch_get'],
      optionally({
        ...common,
        maxBatchSize: fc.record({ value: fc.integer({ min: 1, max: 3 }), validate: fc.boolean() }),
      }),
    ),
    finders: named(
      ['f', 'g'],
      optionally({ ...common, pagingSupported: fc.constant(true), metadata: fc.constant({ type: 'x.T4' }) }),
    ),
    actions: named(['f', 'h'], optionally({ ...common, returns: fc.constantFrom('x.T1', 'x.T2', 'long') })),
  })
  .map(({ methods, ...lists }) => ({
    name: 'things',
    path: '/things',
    schema: 'x.T3',
    collection: {
      identifier: { name: 'id', type: 'long' },
      supports: methods.map(({ name }) => name),
      methods: methods.map(({ name, ...rest }) => ({ method: name, ...rest })),
      ...lists,
      entity: { path: '/things/{id}' },
    },
  }));

/** Cuts a text short, or puts something else in at one place. */
export const damaged = (text) =>
  fc
    .tuple(
      fc.nat(text.length),
      fc.nat(12),
      fc.oneof(
        fc.constantFrom(
          '',
          '{',
          '}',
          '[',
          ']',
          '"',
          ':',
          ',',
          '@',
          '`',
          '/*',
          '\\',
          'null',
          '1e999',
          '-',
          '__proto__',
          '[]',
          '{}',
        ),
        fc.string(),
      ),
      fc.boolean(),
    )
    .map(([at, length, insert, isCut]) => text.slice(0, at) + (isCut ? '' : insert + text.slice(at + length)));
