// The shapes of Rest.li's own types, which servers use without having their schema files.
import { type NamedSchema, namespaceOf } from './model.js';
import { readPdl } from './pdl/reader.js';

const COMMON = 'com.linkedin.restli.common';
const STRINGS = 'map[string, string]';
const EXTENSION = `params: optional ${STRINGS} injectedUrnParts: optional ${STRINGS} versionSuffix: optional string`;

const ERROR_RESPONSE = `record ErrorResponse {
  status: optional int
  @deprecated = "Deprecated - use the code field instead." serviceErrorCode: optional int
  code: optional string, message: optional string, docUrl: optional string, requestId: optional string
  exceptionClass: optional string, stackTrace: optional string, errorDetailType: optional string
  errorDetails: optional record ErrorDetails {}
}`;

const DECLARATIONS: Readonly<Record<string, string>> = {
  CollectionMetadata: 'record CollectionMetadata { start: int, count: int, total: int = 0, links: array[Link] }',
  CreateStatus: `record CreateStatus {
    status: int
    @deprecated = "The serialized form of the returned key. You can get a strongly-typed form of the key by casting CreateStatus to CreateIdStatus and calling .getKey()"
    id: optional string, location: optional string, error: optional ErrorResponse
  }`,
  CursorPagination: 'record CursorPagination { nextPageToken: optional string }',
  EmptyRecord: `@validate.\`${COMMON}.EmptyRecordValidator\` = {} record EmptyRecord {}`,
  ErrorDetails: ERROR_RESPONSE,
  ErrorResponse: ERROR_RESPONSE,
  ExtensionSchemaAnnotation: `record ExtensionSchemaAnnotation { using: optional string ${EXTENSION} }`,
  GrpcExtensionAnnotation: `record GrpcExtensionAnnotation { rpc: optional string ${EXTENSION} }`,
  Link: 'record Link { rel: string, href: string, type: string }',
  PegasusSchema: 'record PegasusSchema {}',
  UpdateStatus: 'record UpdateStatus { status: int, error: optional ErrorResponse }',
  'multiplexer.IndividualBody': 'record IndividualBody {}',
  'multiplexer.IndividualRequest': `record IndividualRequest {
    method: string, headers: ${STRINGS} = {}, relativeUrl: string, body: optional IndividualBody
    dependentRequests: map[string, IndividualRequest] = {}
  }`,
  'multiplexer.IndividualResponse': `record IndividualResponse {
    status: int, headers: ${STRINGS} = {}, body: optional IndividualBody
  }`,
  'multiplexer.MultiplexedRequestContent':
    'record MultiplexedRequestContent { requests: map[string, IndividualRequest] }',
  'multiplexer.MultiplexedResponseContent':
    'record MultiplexedResponseContent { responses: map[string, IndividualResponse] }',
};

const BUILT_IN_PATH = '(built in)';

export const isRestliType = (name: string): boolean => name.startsWith(`${COMMON}.`);

export function builtInSchema(name: string): NamedSchema | undefined {
  const key = name.slice(COMMON.length + 1);
  if (!isRestliType(name) || !Object.hasOwn(DECLARATIONS, key)) return undefined;
  const text = `namespace ${namespaceOf(name)} ${DECLARATIONS[key]}`;
  return readPdl({ path: BUILT_IN_PATH, text }).declared.find((schema) => schema.name === name);
}
