// The public constants and enums of com.linkedin.restli.common, apart from HttpStatus.
import { integral, known, text, truth, type Value } from '../java/evaluator/values.js';
import { type ClassSketch, type FindClass, words } from '../java/library.js';

/** The page that a request gets if neither it nor the method names one. */
export const DEFAULT_PAGE = { start: 0, count: 10 };

/** From `A=a B=b`. */
const textConstants = (pairs: string, prefix = ''): Record<string, Value> =>
  Object.fromEntries(
    words(pairs)
      .map((pair) => pair.split('='))
      .map(([name, value = '']) => [prefix + name, text(value)]),
  );

const HEADERS = `RESTLI_REQUEST_METHOD=X-RestLi-Method LINKEDIN_ERROR_RESPONSE=X-LinkedIn-Error-Response
  RESTLI_ERROR_RESPONSE=X-RestLi-Error-Response ID=X-LinkedIn-Id RESTLI_ID=X-RestLi-Id LOCATION=Location ACCEPT=Accept
  CONTENT_TYPE=Content-Type CONTENT_DISPOSITION=Content-Disposition CONTENT_ID=Content-ID
  RESTLI_PROTOCOL_VERSION=X-RestLi-Protocol-Version SERVICE_SCOPED_PATH=x-restli-service-scoped-path
  FETCH_SYMBOL_TABLE=x-restli-symbol-table-request SKIP_RESPONSE_VALIDATION=x-restli-skip-response-validation`;

const HEADER_VALUES = `ERROR=true ACCEPT_ANY=*/* MULTIPART_RELATED=multipart/related APPLICATION_JSON=application/json
  APPLICATION_LICOR_TEXT=application/licor APPLICATION_LICOR_BINARY=application/x-licor
  APPLICATION_PSON=application/x-pson APPLICATION_PROTOBUF=application/x-protobuf
  APPLICATION_PROTOBUF2=application/x-protobuf2 APPLICATION_SMILE=application/x-smile`;

const OTHER_TEXTS = `START_PARAM=start COUNT_PARAM=count ACTION_PARAM=action QUERY_TYPE_PARAM=q
  BATCH_FINDER_QUERY_TYPE_PARAM=bq QUERY_BATCH_IDS_PARAM=ids FIELDS_PARAM=fields ALT_KEY_PARAM=altkey
  FILL_IN_DEFAULTS_PARAM=$fillInDefaults METADATA_FIELDS_PARAM=metadataFields PAGING_FIELDS_PARAM=pagingFields
  RETURN_ENTITY_PARAM=$returnEntity CONTENT_TYPE_PARAM_SYMBOL_TABLE=symbol-table DEFAULT_CHARSET_NAME=UTF-8
  METADATA_RESERVED_FIELD=$metadata RESOURCE_MODEL_FILENAME_EXTENSION=.restspec.json
  SNAPSHOT_FILENAME_EXTENTION=.snapshot.json RESTLI_PROTOCOL_VERSION_PROPERTY=restli.protocol
  RESTLI_PROTOCOL_VERSION_PERCENTAGE_PROPERTY=restli.protocol.percentage
  RESTLI_FORCE_USE_NEXT_VERSION_OVERRIDE=restli.forceUseNextVersionOverride D2_URI_PREFIX=d2://`;

/** The classes that name the fields of an envelope. */
const ENVELOPES = {
  ActionResponse: 'VALUE_NAME=value',
  BatchFinderCriteriaResult: 'ELEMENTS=elements METADATA=metadata PAGING=paging ERROR=error ISERROR=isError',
  BatchRequest: 'ENTITIES=entities',
  BatchResponse: 'RESULTS=results STATUSES=statuses ERRORS=errors',
  CollectionRequest: 'ELEMENTS=elements',
  CollectionResponse: 'ELEMENTS=elements METADATA=metadata PAGING=paging',
  EntityResponse: 'ENTITY=entity STATUS=status ERROR=error',
  KeyValueRecord: 'KEY_FIELD_NAME=key VALUE_FIELD_NAME=value PARAMS_FIELD_NAME=$params',
  PatchRequest: 'PATCH=patch',
  UpdateEntityStatus: 'ENTITY=entity',
};

/** Each `ResourceMethod`, in order, with its `HttpMethod`. */
const RESOURCE_METHODS = `GET=GET BATCH_GET=GET FINDER=GET BATCH_FINDER=GET CREATE=POST BATCH_CREATE=POST
  PARTIAL_UPDATE=POST UPDATE=PUT BATCH_UPDATE=PUT DELETE=DELETE ACTION=POST BATCH_PARTIAL_UPDATE=POST
  BATCH_DELETE=DELETE GET_ALL=GET OPTIONS=OPTIONS`;

function resourceMethod(find: FindClass): ClassSketch {
  const verbs = new Map(words(RESOURCE_METHODS).map((pair) => pair.split('=') as [string, string]));
  return {
    symbols: [...verbs.keys()],
    call(method, receiver, [given]) {
      const name = given && known(given);
      if (method === 'fromString' && name?.kind === 'string')
        return find('ResourceMethod')?.constant(name.value.toUpperCase());
      if (receiver?.kind !== 'symbol') return undefined;
      if (method === 'toString') return text(receiver.name.toLowerCase());
      return method === 'getHttpMethod' ? find('HttpMethod')?.constant(verbs.get(receiver.name) ?? '') : undefined;
    },
  };
}

const HTTP_METHOD: ClassSketch = {
  symbols: ['GET', 'PUT', 'POST', 'DELETE', 'OPTIONS', 'HEAD', 'TRACE'],
  call(method, receiver) {
    if (receiver?.kind !== 'symbol') return undefined;
    if (method === 'isSafe') return truth(!['PUT', 'POST', 'DELETE'].includes(receiver.name));
    return method === 'isIdempotent' ? truth(receiver.name !== 'POST') : undefined;
  },
};

/** By their names within the package, which are also what `find` takes. */
export const commonConstants = (find: FindClass): Record<string, ClassSketch> => ({
  ...Object.fromEntries(Object.entries(ENVELOPES).map(([name, pairs]) => [name, { constants: textConstants(pairs) }])),
  HttpMethod: HTTP_METHOD,
  ResourceMethod: resourceMethod(find),
  'util.RichResourceSchema': {},
  'util.RichResourceSchema.ResourceType': { symbols: ['COLLECTION', 'ASSOCIATION', 'SIMPLE', 'ACTION_SET'] },
  RestConstants: {
    kind: 'interface',
    constants: {
      DEFAULT_START: integral('int', DEFAULT_PAGE.start),
      DEFAULT_COUNT: integral('int', DEFAULT_PAGE.count),
      SIMPLE_KEY_DELIMITER: integral('char', '&'.charCodeAt(0)),
      KEY_VALUE_DELIMITER: integral('char', '='.charCodeAt(0)),
      ...textConstants(HEADERS, 'HEADER_'),
      ...textConstants(HEADER_VALUES, 'HEADER_VALUE_'),
      ...textConstants(OTHER_TEXTS),
    },
  },
});
