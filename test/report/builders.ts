// Reports as data, for what a format makes of any size and any policy.
export const FORMATS = ['text', 'json', 'markdown', 'html', 'github', 'gitlab', 'sarif', 'junit', 'restli'];

export const times = (length, make) => Array.from({ length }, (_, index) => make(index));

/** A compatible change to a member of a type. */
export function change(schema, member, more = {}) {
  const { summary = `${schema} has the new field ${member}.`, advice, ...rest } = more;
  return {
    rule: 'field-added',
    verdict: 'compatible',
    resource: schema,
    schema,
    path: `${schema}.${member}`,
    summary,
    message: advice ? `${summary} ${advice}` : summary,
    location: { file: `${schema}.pdl`, line: 3, column: 5 },
    ...rest,
  };
}

export const removal = (schema, symbol, more = {}) =>
  change(schema, symbol, {
    rule: 'enum-symbol-removed',
    verdict: 'breaking',
    summary: `${schema} lost ${symbol}.`,
    advice: 'Keep the symbol.',
    before: symbol,
    impact: 'wire',
    whoFails: ['old-clients'],
    ...more,
  });

export const newSymbol = (schema, symbol) =>
  change(schema, symbol, { rule: 'enum-symbol-added', verdict: 'wire-compatible', after: symbol });

export const reportOf = (findings, more = {}) => ({
  ok: false,
  verdict: 'breaking',
  level: 'backwards',
  levelSource: 'default',
  profile: 'default',
  baseline: 'ref',
  compared: 2,
  coverage: { resources: 2, schemas: 30 },
  notCompared: [],
  warnings: [],
  waivers: [],
  next: [],
  findings,
  ...more,
});

/** The shape of a real release: two breaks among hundreds of harmless changes. */
export const release = () =>
  reportOf([
    removal('shop.Size', 'XS', { impact: 'source', whoFails: ['generated-code'] }),
    removal('shop.Colour', 'RED'),
    ...times(5, (index) => newSymbol('shop.Region', `R${index}`)),
    ...times(900, (index) => change(`space${index % 30}.Type${index}`, 'note')),
  ]);
