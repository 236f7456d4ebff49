// The parts of the protocol that every API shares. Their names hold a `-`, so no Pegasus name can clash with them.
import { arrayOf, type Json, mapOf, objectOf, PRIMITIVE_SCHEMAS, schemaRef } from './schemas.js';

const { int, string } = PRIMITIVE_SCHEMAS;

export const ERROR = schemaRef('restli-Error');
export const PAGING = schemaRef('restli-Paging');
export const PATCH = schemaRef('restli-Patch');
export const PROTOCOL_VERSION: Json = { $ref: '#/components/parameters/restli-ProtocolVersion' };
export const ANY_ERROR: Json = { $ref: '#/components/responses/restli-Error' };

export const asJson = (schema: Json): Json => ({ 'application/json': { schema } });

export const SHARED_SCHEMAS: Json = {
  'restli-Error': objectOf({
    status: int,
    code: string,
    serviceErrorCode: { ...int, deprecated: true },
    message: string,
    docUrl: string,
    requestId: string,
    exceptionClass: string,
    stackTrace: string,
    errorDetailType: string,
    errorDetails: { type: 'object' },
  }),
  'restli-Paging': objectOf({
    start: int,
    count: int,
    total: int,
    links: arrayOf(objectOf({ rel: string, href: string, type: string })),
  }),
  'restli-Patch': {
    description: 'Changes to a record or a map. Any key but $set and $delete holds a patch of the value under it.',
    ...mapOf(PATCH),
    properties: { $set: { type: 'object' }, $delete: arrayOf(string) },
  },
};

export const SHARED_COMPONENTS: Json = {
  parameters: {
    'restli-ProtocolVersion': {
      name: 'X-RestLi-Protocol-Version',
      in: 'header',
      required: true,
      schema: { ...string, enum: ['2.0.0'], default: '2.0.0' },
    },
  },
  responses: { 'restli-Error': { description: 'Any other error.', content: asJson(ERROR) } },
};
