type Fragment = Readonly<Record<string, unknown>>;

export type IdlPlace =
  | 'resource'
  | 'collection'
  | 'association'
  | 'method'
  | 'finder'
  | 'batch finder'
  | 'action'
  | 'parameter'
  | 'service error';

/**
 * The smallest change that makes a rule fire: keys of one object of the IDL, or PDL. `fields` are those of a record,
 * and a `folder` is one of two folders of schemas. Empty text is a type that is not there.
 */
export type Example =
  | { readonly place: IdlPlace | 'api'; readonly before: Fragment; readonly after: Fragment }
  | { readonly place: 'fields' | 'schema' | 'folder'; readonly before: string; readonly after: string };

export const inIdl = (place: IdlPlace | 'api', before: Fragment, after: Fragment): Example => ({
  place,
  before,
  after,
});

export const inPdl = (place: 'fields' | 'schema' | 'folder', before: string, after: string): Example => ({
  place,
  before,
  after,
});

export const exampleText = (side: Example['before']): string =>
  (typeof side === 'string'
    ? side
    : Object.keys(side).length > 0 &&
      JSON.stringify(side)
        .slice(1, -1)
        .replace(/(["\]}\de])([:,])(?=["[{\dtf])/g, '$1$2 ')) || '(nothing)';
