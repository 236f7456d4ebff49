// An HTTP response as the result of a call.
import type { Call } from './call.js';
import { decode } from './decode.js';
import { errorFrom } from './errors.js';
import { entriesOf, isObject, member, parseJson } from './json.js';
import { toMask } from './mask.js';
import { carriesRawData } from './request.js';

/** Enough of an error page to recognise it by. */
const EXCERPT_LENGTH = 300;

const listAt = (data: unknown, key: string): unknown[] => [member(data, key) ?? []].flat();

function statusIn(data: unknown, otherwise: number): number {
  const status = member(data, 'status');
  return typeof status === 'number' ? status : otherwise;
}

/** A proxy's error page, for one, is not JSON. */
function parseOrExcerpt(text: string): { data?: unknown; excerpt?: string } {
  try {
    return text.trim() === '' ? {} : { data: parseJson(text) };
  } catch {
    return { excerpt: text.trim().slice(0, EXCERPT_LENGTH) };
  }
}

function resultFrom(call: Call, data: unknown, { status, headers }: Response): unknown {
  const { operation, resource, schemas, keys, params } = call;
  const projection = (name: string) =>
    operation.parameters?.some(([key, type]) => key === name && type === '$mask')
      ? toMask(member(params, name))
      : undefined;
  const mask = projection('fields');
  const entity = (item: unknown) => decode(item, resource.entity ?? '$any', schemas, mask);
  const returned = (item: unknown) => (operation.returnsEntity ? { entity: entity(item) } : {});

  const failure = (error: unknown, otherwise = 500) => ({
    ok: false,
    error: errorFrom(error, statusIn(error, otherwise), headers, operation, schemas),
  });

  /** An item may report its failure by its status alone. */
  function outcome(item: unknown, success: (itemStatus: number) => object): object {
    const error = member(item, 'error');
    const itemStatus = statusIn(item, status);
    if (error === undefined && itemStatus < 400) return { ok: true, ...success(itemStatus) };
    return failure(error, itemStatus < 400 ? undefined : itemStatus);
  }

  const created = (id: unknown, location: unknown, item: unknown) => ({
    id: id === undefined || id === null ? undefined : keys.parse(String(id)),
    location: location ?? undefined,
    ...returned(item),
  });

  const page = (item: unknown) => ({
    elements: listAt(item, 'elements').map(entity),
    paging: member(item, 'paging'),
    metadata: decode(member(item, 'metadata'), operation.metadata ?? '$any', schemas, projection('metadataFields')),
  });

  function byKey(success: (item: unknown) => object): unknown[] {
    const [results, errors] = ['results', 'errors'].map((name) => {
      const items = member(data, name);
      const entries = isObject(items) ? entriesOf(items) : [];
      return new Map(entries.map(([text, item]) => [keys.identity(keys.parse(text)), item]));
    });
    const asked = new Set(call.ids?.map(keys.identity));
    // A Java coercer may respell a key. Then a missing one says nothing of its entity.
    const isRespelled = [...(results?.keys() ?? []), ...(errors?.keys() ?? [])].some((key) => !asked.has(key));
    const missing = () =>
      isRespelled
        ? failure({ message: 'The server answered under keys that were not sent, so this outcome is not known.' }, 502)
        : failure({ message: 'The response has nothing for this key.' }, 404);
    return (call.ids ?? []).map((key) => {
      const identity = keys.identity(key);
      const result = results?.get(identity);
      const error = errors?.get(identity);
      if (error !== undefined) return { key, ...failure(error) };
      return { key, ...(result ? success(result) : missing()) };
    });
  }

  switch (operation.kind) {
    case 'get':
      return entity(data);
    case 'create':
      return { status, ...created(headers.get('X-RestLi-Id'), headers.get('Location'), data) };
    case 'update':
    case 'partial_update':
    case 'delete':
      return { status, ...returned(data) };
    case 'get_all':
    case 'finder':
      return page(data);
    case 'batch_finder':
      return listAt(data, 'elements').map((item) =>
        member(item, 'isError') ? failure(member(item, 'error')) : { ok: true, ...page(item) },
      );
    case 'batch_create':
      return listAt(data, 'elements').map((item) =>
        outcome(item, (itemStatus) => ({
          status: itemStatus,
          ...created(member(item, 'id'), member(item, 'location'), member(item, 'entity')),
        })),
      );
    case 'batch_get':
      return byKey((item) => ({ ok: true, entity: entity(item) }));
    case 'batch_update':
    case 'batch_partial_update':
    case 'batch_delete':
      return byKey((item) =>
        outcome(item, (itemStatus) => ({ status: itemStatus, ...returned(member(item, 'entity')) })),
      );
    case 'action':
      return operation.returns === undefined ? undefined : decode(member(data, 'value'), operation.returns, schemas);
  }
}

export async function resultOf(call: Call, response: Response): Promise<unknown> {
  const { status, headers } = response;
  const hasFailed = !response.ok || headers.get('X-RestLi-Error-Response') === 'true';
  if (!hasFailed && carriesRawData(call) && call.operation.kind === 'get') return response;
  const { data, excerpt } = parseOrExcerpt(await response.text());
  if (hasFailed) {
    const body = data ?? (excerpt === undefined ? {} : { message: excerpt });
    throw errorFrom(body, response.ok ? statusIn(data, status) : status, headers, call.operation, call.schemas);
  }
  const needsBody = /^(?:get|finder|batch_)/.test(call.operation.kind);
  if ((excerpt !== undefined && !carriesRawData(call)) || (needsBody && !isObject(data)))
    throw new SyntaxError(`${call.label} got HTTP ${status} with no JSON object in its body. ${excerpt ?? ''}`.trim());
  return resultFrom(call, data, response);
}
