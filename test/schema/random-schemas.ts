// Random folders of PDSC files, with the spellings that trouble a writer. They share no code with the product.
import fc from 'fast-check';

const optionally = (members) => fc.record(members, { requiredKeys: [] });
const from = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength });

const text = from([...'ab "\\/*\n\té😀&`@<\u0001\u3000', '*/', '&amp;', '&#42;', '  '], 6);
const key = fc.constantFrom('a', 'b', 'java', 'record', 'x-y', 'a.b', '404', 'é', 'null', 'Z');
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(text, fc.boolean(), fc.constantFrom(0, -1, 2 ** 40, 0.5, 1e-7, 1.5e30, 0.1234567890123)),
    fc.array(tie('json'), { maxLength: 2 }),
    fc.dictionary(key, tie('json'), { maxKeys: 3, noNullPrototype: true }),
  ),
}));
const properties = fc.oneof(fc.constant({}), fc.dictionary(key, json, { maxKeys: 2, noNullPrototype: true }));
const notes = fc
  .tuple(optionally({ doc: text, deprecated: fc.oneof(fc.constant(true), text) }), properties)
  .map(([own, more]) => ({ ...own, ...more }));

const DEFAULTS = {
  int: fc.integer(),
  long: fc.maxSafeInteger(),
  float: fc.constantFrom(2, 0.1, 1e10, 1e-5),
  double: fc.constantFrom(2, 0.1, 1e21),
  boolean: fc.boolean(),
  string: text,
  bytes: from([...'a\0ÿ"'], 2),
};
const NAMESPACES = ['x', 'x.y', 'x.record', 'z'];
const WORDS = ['a', 'b', 'includes', 'optional', 'null', '_c'];

/** Each kind of part comes with a value of it, so that a field can have a default. */
const primitive = fc
  .constantFrom(...Object.keys(DEFAULTS))
  .chain((type) => DEFAULTS[type].map((value) => ({ type, key: type, value })));

const container = (inner) =>
  fc.tuple(inner, properties, fc.boolean()).map(([{ type, value }, more, isArray]) => {
    const entries = ['k', 'l', 'long key'].flatMap((name) => (value === undefined ? [] : [[name, value]]));
    return isArray
      ? { type: { type: 'array', items: type, ...more }, key: 'array', value: entries.map(() => value) }
      : { type: { type: 'map', values: type, ...more }, key: 'map', value: Object.fromEntries(entries) };
  });

const union = (inner) =>
  fc
    .tuple(
      fc.uniqueArray(inner, { selector: (part) => part.key, minLength: 1, maxLength: 6 }),
      fc.option(notes, { freq: 2 }),
    )
    .map(([parts, aliased]) => ({
      type: parts.map(({ type }, index) =>
        aliased ? { alias: WORDS[index], type, ...(index % 2 ? {} : aliased) } : type,
      ),
      value: parts[0].value === undefined ? undefined : { [aliased ? WORDS[0] : parts[0].key]: parts[0].value },
    }));

const enumeration = fc.shuffledSubarray(WORDS, { minLength: 1 }).chain((symbols) => {
  const bySymbol = (value) => fc.dictionary(fc.constantFrom(...symbols), value, { maxKeys: 2, noNullPrototype: true });
  return optionally({
    symbolDocs: bySymbol(text),
    deprecatedSymbols: bySymbol(fc.oneof(fc.constant(true), text)),
    symbolProperties: bySymbol(properties),
  }).map((more) => ({ body: { type: 'enum', symbols, ...more }, value: symbols[0] }));
});

function record(part, prefix) {
  const field = fc.tuple(
    fc.oneof(part, container(part), union(fc.oneof(part, container(primitive)))),
    notes,
    optionally({ optional: fc.constant(true), order: fc.constant('descending'), aliases: fc.constant(['old']) }),
    fc.boolean(),
  );
  return fc.array(field, { maxLength: 3 }).map((fields) => {
    const nameOf = (index) => (prefix ? `${prefix}${3 - index}` : WORDS[index + 1]);
    const values = fields.map(([{ value }], index) => [nameOf(index), value]);
    return {
      body: {
        type: 'record',
        fields: fields.map(([{ type, value }, own, more, hasDefault], index) => ({
          name: nameOf(index),
          type,
          ...own,
          ...more,
          ...(hasDefault && value !== undefined ? { default: value } : {}),
        })),
      },
      value: values.some(([, value]) => value === undefined) ? undefined : Object.fromEntries(values.reverse()),
    };
  });
}

const named = (name, bodies) =>
  fc
    .tuple(
      bodies,
      fc.constantFrom(...NAMESPACES),
      notes,
      optionally({ package: fc.constantFrom('p', 'p.q') }),
      fc.nat(4),
    )
    .map(([{ body, value }, namespace, own, more, luck]) => ({
      type: { ...body, name, namespace, ...own, ...more, ...(luck === 4 ? { aliases: [`w.Old${name}`] } : {}) },
      value,
    }));

const fixed = fc.constant({ body: { type: 'fixed', size: 2 }, value: 'aÿ' });
const typeref = container(primitive).map(({ type, value }) => ({ body: { type: 'typeref', ref: type }, value }));

const fullName = ({ namespace, name }) => `${namespace}.${name}`;

const keyed = (part) => ({ ...part, key: part.type.ref?.type ?? fullName(part.type) });

const referenceTo = (part) => ({ ...keyed(part), type: fullName(part.type) });

/** Declares each of the inner types at its first use in `top`. */
function withInline(top, inner) {
  const waiting = new Map(inner.map(({ type }) => [fullName(type), type]));
  return JSON.parse(JSON.stringify(top), (name, value) => {
    const isUse = ['type', 'items', 'values'].includes(name) || /^\d$/.test(name);
    const declaration = isUse ? waiting.get(value) : undefined;
    if (declaration) waiting.delete(value);
    return declaration ?? value;
  });
}

const small = (name) => named(name, fc.oneof(enumeration, fixed, typeref, record(primitive, name.toLowerCase())));

/** By path. `Top` uses itself, types in files of their own, and inline ones, and may include `Base`. */
export const pdscFolder = fc
  .tuple(named('Base', record(primitive, 'base')), small('A'), small('B'), small('InA'), small('InB'), fc.boolean())
  .chain(([base, a, b, inA, inB, includes]) => {
    const others = fc.constantFrom(...[base, a, b, inA, inB].map(referenceTo), { type: 'x.Top', key: 'x.Top' });
    return named('Top', record(fc.oneof(primitive, others, others), '')).map(({ type }) => {
      const top = {
        ...withInline(type, [inA, inB]),
        namespace: 'x',
        ...(includes ? { include: [fullName(base.type)] } : {}),
      };
      const files = [top, base.type, a.type, b.type];
      return Object.fromEntries(files.map((file) => [`${fullName(file).replaceAll('.', '/')}.pdsc`, file]));
    });
  });

export const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));
