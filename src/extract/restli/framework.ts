// The classes of Rest.li that a resource's declarations name: how they are related, and their constants.
import { METHOD_NAMES } from '../../idl/model.js';
import { NULL, text } from '../java/evaluator/values.js';
import { type ClassSketch, classTable, type FindClass, inPackage, type NamedSketch } from '../java/library.js';
import { platformClass } from '../java/platform.js';
import { commonConstants } from './common-constants.js';
import { HTTP_STATUS, httpStatusSketch } from './http-status.js';

export const SERVER = 'com.linkedin.restli.server';
export const COMMON = 'com.linkedin.restli.common';
export const ANNOTATIONS = `${SERVER}.annotations`;
export const RESOURCES = `${SERVER}.resources`;
export const UNSTRUCTURED = `${RESOURCES}.unstructuredData`;
export const TEMPLATES = 'com.linkedin.data.template';

const PARSEQ = 'com.linkedin.parseq';

export const BYTE_STRING = 'com.linkedin.data.ByteString';
export const CALLBACK = 'com.linkedin.common.callback.Callback';
export const PROMISE = `${PARSEQ}.promise.Promise`;
export const TASK = `${PARSEQ}.Task`;

/** The value of `RestAnnotations.DEFAULT`, which stands for "not given". */
export const NOT_GIVEN = '__DEFAULT__';

/** A class as `Name<A, B>`, with its supertypes. */
function entry(prefix: string, head: string, supertypes: string[] = [], more: ClassSketch = {}): NamedSketch {
  const [name, ...typeParameters] = head.match(/[\w.]+/g) ?? [];
  return [`${prefix}.${name}`, { typeParameters, supertypes, ...more }];
}

const entries = (prefix: string, heads: string, more?: ClassSketch): NamedSketch[] =>
  heads.split(/\s+/).map((head) => entry(prefix, head, [], more));

const INTERFACE: ClassSketch = { kind: 'interface' };
const ANNOTATION: ClassSketch = { kind: 'annotation' };

const FAMILIES = [
  [RESOURCES, 'Collection', '<K,V>', 'KeyValueResource<K,V>', 'RestLiCollection'],
  [RESOURCES, 'ComplexKey', '<K,P,V>', 'KeyValueResource<ComplexResourceKey<K,P>,V>', 'RestLiCollection'],
  [RESOURCES, 'Association', '<V>', 'KeyValueResource<CompoundKey,V>', 'RestLiAssociation'],
  [RESOURCES, 'Simple', '<V>', 'SingleObjectResource<V>', 'RestLiSimpleResource'],
  [UNSTRUCTURED, 'UnstructuredDataCollection', '<K>', 'KeyUnstructuredDataResource<K>', 'RestLiCollection'],
  [UNSTRUCTURED, 'UnstructuredDataAssociation', '', 'KeyUnstructuredDataResource<CompoundKey>', 'RestLiAssociation'],
  [UNSTRUCTURED, 'UnstructuredDataSimple', '', 'SingleUnstructuredDataResource', 'RestLiSimpleResource'],
] as const;

/** Each family has an interface and a template class in each of its forms. */
const FORMS = FAMILIES.flatMap(([prefix, family, parameters, marker, annotation]) =>
  ['', 'Async', 'Task', 'Promise', ...(prefix === UNSTRUCTURED ? ['Reactive'] : [])].map((form) => ({
    prefix,
    name: `${family}Resource${form}`,
    parameters,
    marker,
    annotation,
  })),
);

/** The interfaces under which a method is exported for its name alone. */
export const FULL_INTERFACES: ReadonlySet<string> = new Set(FORMS.map(({ prefix, name }) => `${prefix}.${name}`));

/** The annotation that a subclass of each template must have. */
export const TEMPLATE_ANNOTATIONS: ReadonlyMap<string, string> = new Map(
  FORMS.map(({ prefix, name, annotation }) => [`${prefix}.${name}Template`, annotation]),
);

const pascalCase = (name: string): string => name.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());

/** `@RestMethod.BatchGet` and the like. */
export const METHOD_ANNOTATIONS = new Map(METHOD_NAMES.map((name) => [`RestMethod.${pascalCase(name)}`, name]));

export const frameworkClass: FindClass = classTable(
  [
    ...entries(
      ANNOTATIONS,
      `Action ActionParam AlternativeKey AlternativeKeys AssocKey AssocKeyParam BatchFinder CallbackParam Context Finder
      HeaderParam Key Keys MaxBatchSize MetadataProjectionParam Optional PagingContextParam PagingProjectionParam
      ParSeqContext ParSeqContextParam ParamError ParamErrors PathKeyParam PathKeysParam Projection ProjectionParam
      QueryParam ResourceContextParam RestLiActions RestLiAssociation RestLiAttachmentsParam RestLiCollection
      RestLiSimpleResource RestLiTemplate ServiceErrorDef ServiceErrors SuccessResponse TestMethod
      UnstructuredDataReactiveReaderParam UnstructuredDataWriterParam ValidatorParam`,
      ANNOTATION,
    ),
    ...entries(ANNOTATIONS, [...METHOD_ANNOTATIONS.keys()].join(' '), ANNOTATION),
    ...entries(ANNOTATIONS, 'RestMethod RestAnnotations.ROOT RestAnnotations.NULL_TYPEREF_INFO'),
    entry(ANNOTATIONS, 'ReturnEntity', [], { ...ANNOTATION, constants: { NAME: text('returnEntity') } }),
    entry(ANNOTATIONS, 'RestAnnotations', [], { ...INTERFACE, constants: { DEFAULT: text(NOT_GIVEN) } }),

    ...entries(RESOURCES, 'BaseResource KeyValueResource<K,V> SingleObjectResource<V>', INTERFACE),
    ...entries(UNSTRUCTURED, 'KeyUnstructuredDataResource<K> SingleUnstructuredDataResource', INTERFACE),
    entry(RESOURCES, 'ResourceContextHolder', ['BaseResource']),
    ...FORMS.flatMap(({ prefix, name, parameters, marker }) => [
      entry(prefix, name + parameters, [marker], INTERFACE),
      entry(prefix, `${name}Template${parameters}`, ['ResourceContextHolder', name + parameters]),
    ]),

    ...entries(
      SERVER,
      `ActionResult<V> BatchCreateRequest<K,V> BatchDeleteRequest<K,V> BatchPatchRequest<K,V> BatchUpdateRequest<K,V>
      BatchFinderResult<Q,V,M> CollectionResult<V,M> NoMetadata PagingContext PathKeys ResourceContext
      UnstructuredDataWriter UnstructuredDataReactiveReader CreateResponse CreateKVResponse UpdateResponse
      UpdateEntityResponse GetResult BatchResult BatchCreateResult BatchCreateKVResult BatchUpdateResult
      BatchUpdateEntityResult UnstructuredDataReactiveResult RestLiServiceException RoutingException
      ResourceConfigException`,
    ),
    entry(SERVER, 'BasicCollectionResult<V>', ['CollectionResult<V,NoMetadata>']),
    entry(SERVER, 'CursorCollectionResult<V>', [`CollectionResult<V,${COMMON}.CursorPagination>`]),
    entry(SERVER, 'ResourceLevel', [], { symbols: ['ANY', 'COLLECTION', 'ENTITY'] }),
    entry(SERVER, 'ProjectionMode', [], { symbols: ['AUTOMATIC', 'MANUAL'] }),
    entry(SERVER, 'CollectionResult.PageIncrement', [], { symbols: ['RELATIVE', 'FIXED'] }),
    entry(SERVER, 'errors.ServiceError', [], {
      ...INTERFACE,
      call: (method) => (method === 'message' || method === 'errorDetailType' ? NULL : undefined),
    }),

    ...entries(COMMON, 'ComplexResourceKey<K,P> CompoundKey ContentType ProtocolVersion'),
    ...entries(COMMON, 'validation.RestLiDataValidator attachments.RestLiAttachmentReader'),
    ...entries(COMMON, 'validation.ReadOnly validation.CreateOnly', ANNOTATION),
    [HTTP_STATUS, httpStatusSketch(() => frameworkClass(HTTP_STATUS))],
    ...inPackage(
      COMMON,
      commonConstants((name) => frameworkClass(`${COMMON}.${name}`)),
    ),
    entry('com.linkedin.restli.restspec', 'RestSpecAnnotation', [], {
      ...ANNOTATION,
      constants: {
        DEFAULT_NAME: text(''),
        DEFAULT_EXCLUDE: { kind: 'boolean', value: false },
        DEFAULT_SKIP_DEFAULT: { kind: 'boolean', value: true },
      },
    }),

    ...entries(TEMPLATES, 'DataTemplate<V> KeyCoercer<A,K>', INTERFACE),
    entry(TEMPLATES, 'RecordTemplate', ['DataTemplate']),
    entry(TEMPLATES, 'TyperefInfo'),
    ...[BYTE_STRING, CALLBACK, PROMISE, `${PARSEQ}.Context`, 'com.linkedin.data.transform.filter.request.MaskTree'].map(
      (name): NamedSketch => [name, {}],
    ),
    [TASK, { supertypes: [PROMISE] }],
    ...entries(PARSEQ, 'BaseTask CallableTask AsyncCallableTask ActionTask ParTask', { supertypes: [TASK] }),
    ...entries(
      PARSEQ,
      'promise.SettablePromise promise.DelegatingPromise promise.ResolvedValue promise.ResolvedError',
      {
        supertypes: [PROMISE],
      },
    ),
  ],
  platformClass,
);
