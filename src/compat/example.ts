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
  | 'service error'
  | 'list of D2 clusters';

type JavaPlace = "finder's Java method";

type PdlPlace = 'fields' | 'complex key' | 'Pegasus extension schema' | 'schema' | 'folder';

/**
 * The smallest change that makes a rule fire: keys of one object of the IDL, or PDL. `fields` are those of a record,
 * as is the text of a `complex key` or of an extension schema, and a `folder` is one of two folders of schemas. Empty
 * text is a type that is not there. What only Java sources tell is shown as the parameters of a `finder's Java method`.
 */
export type Example =
  | { readonly place: IdlPlace | 'api'; readonly before: Fragment; readonly after: Fragment }
  | { readonly place: PdlPlace | JavaPlace; readonly before: string; readonly after: string };

export const inIdl = (place: IdlPlace | 'api', before: Fragment, after: Fragment): Example => ({
  place,
  before,
  after,
});

export const inPdl = (place: PdlPlace, before: string, after: string): Example => ({
  place,
  before,
  after,
});

export const inJava = (before: string, after: string): Example => ({ place: "finder's Java method", before, after });

export function exampleText(side: Example['before']): string {
  if (typeof side === 'string') return side || '(nothing)';
  const members = JSON.stringify(side).slice(1, -1);
  return members.replace(/(["\]}\de])([:,])(?=["[{\dtf])/g, '$1$2 ') || '(nothing)';
}
