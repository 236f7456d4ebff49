import { type Data, type DataMap, dataMap, numeral, withSortedKeys } from '../base/data.js';
import { writeJackson } from '../base/jackson.js';
import type { Annotated, Key, Operation, Parameter, Resource, ServiceError } from './model.js';

/** Which of the keys that older exporters did not write are written. */
export interface IdlStyle {
  readonly resourceClass: boolean;
  readonly javaMethodName: boolean;
}

export const STYLES = {
  current: { resourceClass: true, javaMethodName: true },
  legacy: { resourceClass: false, javaMethodName: false },
} as const satisfies Record<string, IdlStyle>;

const annotations = (owner: Annotated) => owner.annotations && withSortedKeys(owner.annotations);

const strings = (list: readonly string[] | undefined) => list && [...list];

const serviceError = (error: ServiceError): Data =>
  dataMap({
    status: numeral(error.status),
    code: error.code,
    message: error.message,
    errorDetailType: error.errorDetailType?.text,
    parameters: strings(error.parameters),
  });

const parameter = (item: Parameter): Data =>
  dataMap({
    annotations: annotations(item),
    name: item.name,
    type: item.type.text,
    items: item.items,
    optional: item.optional,
    default: item.default,
    doc: item.doc,
  });

function operation(item: Operation, style: IdlStyle): Data {
  const action = item.kind === 'action' ? item : undefined;
  const finder = item.kind === 'finder' || item.kind === 'batchFinder' ? item : undefined;
  const { metadata, maxBatchSize } = item;
  return dataMap({
    annotations: annotations(item),
    serviceErrors: item.serviceErrors?.map(serviceError),
    success: item.success?.map(numeral),
    [item.kind === 'method' ? 'method' : 'name']: finder?.unnamed ? undefined : item.name,
    javaMethodName: style.javaMethodName ? item.javaMethodName : undefined,
    readOnly: action?.readOnly,
    doc: item.doc,
    parameters: item.parameters?.map(parameter),
    returns: action?.returns?.text,
    throws: strings(action?.throws),
    metadata: metadata && dataMap({ type: metadata.text }),
    ...(finder?.singleAssocKey ? { assocKey: finder.assocKeys?.[0] } : { assocKeys: strings(finder?.assocKeys) }),
    pagingSupported: item.pagingSupported,
    linkedBatchFinderName: finder?.linkedBatchFinderName,
    batchParam: item.kind === 'batchFinder' ? item.batchParam : undefined,
    maxBatchSize: maxBatchSize && dataMap({ value: numeral(maxBatchSize.value), validate: maxBatchSize.validate }),
  });
}

const assocKey = ({ name, type }: Key): Data => dataMap({ name, type: type.text });

export function resourceToJson(resource: Resource, style: IdlStyle): DataMap {
  const { identifier, entity } = resource;
  const operations = (list: readonly Operation[] | undefined) => list?.map((item) => operation(item, style));
  const body = dataMap({
    serviceErrors: resource.serviceErrors?.map(serviceError),
    identifier: identifier?.type
      ? dataMap({ name: identifier.name, type: identifier.type.text, params: identifier.params?.text })
      : identifier?.name,
    assocKeys: resource.assocKeys?.map(assocKey),
    alternativeKeys: resource.alternativeKeys?.map(({ name, doc, type, keyCoercer }) =>
      dataMap({ name, doc, type: type.text, keyCoercer }),
    ),
    supports: strings(resource.supports),
    methods: resource.methodsListed ? operations(resource.methods.filter(({ implied }) => !implied)) : undefined,
    finders: operations(resource.finders),
    batchFinders: operations(resource.batchFinders),
    actions: operations(resource.actions),
    entity:
      entity &&
      dataMap({
        path: entity.path,
        actions: operations(entity.actions),
        subresources: entity.subresources?.map((child) => resourceToJson(child, style)),
      }),
  });
  return dataMap({
    annotations: annotations(resource),
    name: resource.name,
    namespace: resource.namespace,
    d2ServiceName: resource.d2ServiceName,
    path: resource.path,
    schema: resource.schema?.text,
    entityType: resource.entityType,
    doc: resource.doc,
    resourceClass: style.resourceClass ? resource.resourceClass : undefined,
    [resource.kind]: body,
  });
}

export const writeRestspec = (resource: Resource, style: IdlStyle = STYLES.current): string =>
  writeJackson(resourceToJson(resource, style), { file: resource.at.source.path, escapeSurrogates: true });
