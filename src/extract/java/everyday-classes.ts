// Classes of the JDK and of common libraries that annotations, results and error enums name.
import { capitalised } from '../../base/text.js';
import { integral, isIntegral, text, type Value } from './evaluator/values.js';
import { type ClassSketch, inPackage, plain, words } from './library.js';

/** `names` are written without the word that they all end in. */
const exceptions = (names: string, suffix = 'Exception') =>
  Object.fromEntries(words(names).map((name) => [name + suffix, {}]));

/** From `A=1 B=2`. */
export const intConstants = (pairs: string, prefix = ''): Record<string, Value> =>
  Object.fromEntries(
    words(pairs)
      .map((pair) => pair.split('='))
      .map(([name, value]) => [prefix + name, integral('int', Number(value))]),
  );

const enumOf = (symbols: string, call?: ClassSketch['call']): ClassSketch => ({ symbols: words(symbols), call });

const list = (...supertypes: string[]): ClassSketch => ({ typeParameters: ['E'], supertypes });

const NANOSECONDS = new Map([
  ['Nanos', 1n],
  ['Micros', 1_000n],
  ['Millis', 1_000_000n],
  ['Seconds', 1_000_000_000n],
  ['Minutes', 60_000_000_000n],
  ['Hours', 3_600_000_000_000n],
  ['Days', 86_400_000_000_000n],
]);

/** `toMillis` and the like. Java saturates a result that is too large, which is left unknown here. */
const convertTime: ClassSketch['call'] = (method, unit, [amount]) => {
  const target = method.startsWith('to') ? NANOSECONDS.get(method.slice(2)) : undefined;
  const source = unit?.kind === 'symbol' ? [...NANOSECONDS.values()][unit.ordinal] : undefined;
  if (!target || !source || !amount || !isIntegral(amount)) return undefined;
  const converted = (amount.value * source) / target;
  return BigInt.asIntN(64, converted) === converted ? integral('long', converted) : undefined;
};

/** `HALF_DAYS` prints as `HalfDays`, and `AMPM` as `AmPm`. */
const printInCamelCase: ClassSketch['call'] = (method, symbol) =>
  method === 'toString' && symbol?.kind === 'symbol'
    ? text(symbol.name.replace('AMPM', 'AM_PM').toLowerCase().split('_').map(capitalised).join(''))
    : undefined;

const URL_CONNECTION_CODES = `OK=200 CREATED=201 ACCEPTED=202 NOT_AUTHORITATIVE=203 NO_CONTENT=204 RESET=205 PARTIAL=206
  MULT_CHOICE=300 MOVED_PERM=301 MOVED_TEMP=302 SEE_OTHER=303 NOT_MODIFIED=304 USE_PROXY=305 BAD_REQUEST=400
  UNAUTHORIZED=401 PAYMENT_REQUIRED=402 FORBIDDEN=403 NOT_FOUND=404 BAD_METHOD=405 NOT_ACCEPTABLE=406 PROXY_AUTH=407
  CLIENT_TIMEOUT=408 CONFLICT=409 GONE=410 LENGTH_REQUIRED=411 PRECON_FAILED=412 ENTITY_TOO_LARGE=413 REQ_TOO_LONG=414
  UNSUPPORTED_TYPE=415 SERVER_ERROR=500 INTERNAL_ERROR=500 NOT_IMPLEMENTED=501 BAD_GATEWAY=502 UNAVAILABLE=503
  GATEWAY_TIMEOUT=504 VERSION=505`;

/** Those that the servlet API and Apache's HTTP client name alike. */
const SHARED_STATUS_CODES = `CONTINUE=100 SWITCHING_PROTOCOLS=101 OK=200 CREATED=201 ACCEPTED=202
  NON_AUTHORITATIVE_INFORMATION=203 NO_CONTENT=204 RESET_CONTENT=205 PARTIAL_CONTENT=206 MULTIPLE_CHOICES=300
  MOVED_PERMANENTLY=301 MOVED_TEMPORARILY=302 SEE_OTHER=303 NOT_MODIFIED=304 USE_PROXY=305 TEMPORARY_REDIRECT=307
  BAD_REQUEST=400 UNAUTHORIZED=401 PAYMENT_REQUIRED=402 FORBIDDEN=403 NOT_FOUND=404 METHOD_NOT_ALLOWED=405
  NOT_ACCEPTABLE=406 PROXY_AUTHENTICATION_REQUIRED=407 REQUEST_TIMEOUT=408 CONFLICT=409 GONE=410 LENGTH_REQUIRED=411
  PRECONDITION_FAILED=412 REQUEST_URI_TOO_LONG=414 UNSUPPORTED_MEDIA_TYPE=415 REQUESTED_RANGE_NOT_SATISFIABLE=416
  EXPECTATION_FAILED=417 INTERNAL_SERVER_ERROR=500 NOT_IMPLEMENTED=501 BAD_GATEWAY=502 SERVICE_UNAVAILABLE=503
  GATEWAY_TIMEOUT=504 HTTP_VERSION_NOT_SUPPORTED=505`;

const statusCodes = (own: string): ClassSketch => ({
  kind: 'interface',
  constants: intConstants(`${SHARED_STATUS_CODES} ${own}`, 'SC_'),
});

export const everydayJdkClasses = () => [
  ...inPackage('java.lang', {
    ...exceptions(`Arithmetic ArrayIndexOutOfBounds ArrayStore ClassCast ClassNotFound CloneNotSupported
      EnumConstantNotPresent IllegalAccess IllegalArgument IllegalCaller IllegalMonitorState IllegalState
      IllegalThreadState IndexOutOfBounds Instantiation Interrupted NegativeArraySize NoSuchField NoSuchMethod
      NullPointer NumberFormat ReflectiveOperation Runtime Security StringIndexOutOfBounds TypeNotPresent
      UnsupportedOperation`),
    ...exceptions(
      `AbstractMethod Assertion ExceptionInInitializer IllegalAccess IncompatibleClassChange Linkage NoClassDefFound
      NoSuchField NoSuchMethod OutOfMemory StackOverflow UnsatisfiedLink VirtualMachine BootstrapMethod ClassCircularity
      ClassFormat Instantiation UnsupportedClassVersion Verify`,
      'Error',
    ),
    ...plain(`Appendable ClassLoader ClassValue InheritableThreadLocal ProcessBuilder Readable SecurityManager
      StackTraceElement StackWalker StrictMath ThreadDeath ThreadGroup ThreadLocal`),
    'Thread.State': enumOf('NEW RUNNABLE BLOCKED WAITING TIMED_WAITING TERMINATED'),
    'System.Logger': {},
    'System.Logger.Level': enumOf('ALL TRACE DEBUG INFO WARNING ERROR OFF'),
  }),
  ...inPackage('java.lang.reflect', exceptions('InvocationTarget UndeclaredThrowable')),
  ...inPackage('java.io', {
    ...exceptions(`CharConversion EOF FileNotFound IO InterruptedIO InvalidClass InvalidObject NotSerializable
      ObjectStream StreamCorrupted UncheckedIO UnsupportedEncoding`),
    IOError: {},
    ...plain('Closeable File InputStream OutputStream Reader Writer'),
  }),
  ...inPackage('java.math', {
    ...plain('BigDecimal BigInteger'),
    RoundingMode: enumOf('UP DOWN CEILING FLOOR HALF_UP HALF_DOWN HALF_EVEN UNNECESSARY'),
  }),
  ...inPackage('java.net', {
    ...exceptions(`Bind Connect HttpRetry MalformedURL NoRouteToHost PortUnreachable Protocol Socket SocketTimeout
      URISyntax UnknownHost UnknownService`),
    Proxy: {},
    'Proxy.Type': enumOf('DIRECT HTTP SOCKS'),
    ...plain('InetAddress URI URL'),
    HttpURLConnection: { constants: intConstants(URL_CONNECTION_CODES, 'HTTP_') },
  }),
  ...inPackage('java.net.http', {
    ...exceptions('HttpConnectTimeout HttpTimeout'),
    HttpClient: {},
    'HttpClient.Redirect': enumOf('NEVER ALWAYS NORMAL'),
    'HttpClient.Version': enumOf('HTTP_1_1 HTTP_2'),
  }),
  ...inPackage('java.nio', exceptions('BufferOverflow BufferUnderflow')),
  ...inPackage('java.nio.channels', exceptions('ClosedChannel UnresolvedAddress')),
  ...inPackage('java.nio.charset', exceptions('CharacterCoding MalformedInput UnsupportedCharset')),
  ...inPackage('java.nio.file', {
    ...exceptions('AccessDenied DirectoryNotEmpty FileAlreadyExists FileSystem InvalidPath NoSuchFile NotDirectory'),
    LinkOption: enumOf('NOFOLLOW_LINKS'),
    StandardCopyOption: enumOf('REPLACE_EXISTING COPY_ATTRIBUTES ATOMIC_MOVE'),
    AccessMode: enumOf('READ WRITE EXECUTE'),
    StandardOpenOption: enumOf(
      'READ WRITE APPEND TRUNCATE_EXISTING CREATE CREATE_NEW DELETE_ON_CLOSE SPARSE SYNC DSYNC',
    ),
  }),
  ...inPackage(
    'java.security',
    exceptions('AccessControl GeneralSecurity InvalidKey InvalidParameter Key KeyStore NoSuchAlgorithm Signature'),
  ),
  ...inPackage('java.security.cert', exceptions('Certificate CertificateExpired')),
  ...inPackage(
    'java.sql',
    exceptions(`BatchUpdate SQL SQLData SQLFeatureNotSupported SQLIntegrityConstraintViolation SQLNonTransient
      SQLRecoverable SQLSyntaxError SQLTimeout SQLTransactionRollback SQLTransient SQLTransientConnection`),
  ),
  ...inPackage('java.text', { ...exceptions('Parse'), Normalizer: {}, 'Normalizer.Form': enumOf('NFD NFC NFKD NFKC') }),
  ...inPackage('java.time', {
    ...exceptions('DateTime'),
    Year: { constants: intConstants('MIN_VALUE=-999999999 MAX_VALUE=999999999') },
    ...plain('Duration Instant LocalDate LocalDateTime LocalTime OffsetDateTime Period ZoneId ZonedDateTime'),
    DayOfWeek: enumOf('MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY'),
    Month: enumOf('JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER'),
  }),
  ...inPackage('java.time.format', {
    ...exceptions('DateTimeParse'),
    ResolverStyle: enumOf('STRICT SMART LENIENT'),
    FormatStyle: enumOf('FULL LONG MEDIUM SHORT'),
    TextStyle: enumOf('FULL FULL_STANDALONE SHORT SHORT_STANDALONE NARROW NARROW_STANDALONE'),
  }),
  ...inPackage('java.time.temporal', {
    ChronoField: enumOf(
      `NANO_OF_SECOND NANO_OF_DAY MICRO_OF_SECOND MICRO_OF_DAY MILLI_OF_SECOND MILLI_OF_DAY SECOND_OF_MINUTE SECOND_OF_DAY
      MINUTE_OF_HOUR MINUTE_OF_DAY HOUR_OF_AMPM CLOCK_HOUR_OF_AMPM HOUR_OF_DAY CLOCK_HOUR_OF_DAY AMPM_OF_DAY DAY_OF_WEEK
      ALIGNED_DAY_OF_WEEK_IN_MONTH ALIGNED_DAY_OF_WEEK_IN_YEAR DAY_OF_MONTH DAY_OF_YEAR EPOCH_DAY ALIGNED_WEEK_OF_MONTH
      ALIGNED_WEEK_OF_YEAR MONTH_OF_YEAR PROLEPTIC_MONTH YEAR_OF_ERA YEAR ERA INSTANT_SECONDS OFFSET_SECONDS`,
      printInCamelCase,
    ),
    ChronoUnit: enumOf(
      `NANOS MICROS MILLIS SECONDS MINUTES HOURS HALF_DAYS DAYS WEEKS MONTHS YEARS DECADES CENTURIES MILLENNIA ERAS
      FOREVER`,
      printInCamelCase,
    ),
  }),
  ...inPackage('java.util', {
    ...exceptions('ConcurrentModification EmptyStack IllegalFormat InputMismatch MissingResource NoSuchElement'),
    ...plain('Arrays Collections EnumMap EnumSet HashMap LinkedHashMap TreeMap'),
    AbstractSequentialList: list('List<E>'),
    Calendar: {
      constants: intConstants(`ERA=0 YEAR=1 MONTH=2 WEEK_OF_YEAR=3 WEEK_OF_MONTH=4 DATE=5 DAY_OF_MONTH=5 DAY_OF_YEAR=6
        DAY_OF_WEEK=7 HOUR=10 HOUR_OF_DAY=11 MINUTE=12 SECOND=13 MILLISECOND=14
        SUNDAY=1 MONDAY=2 TUESDAY=3 WEDNESDAY=4 THURSDAY=5 FRIDAY=6 SATURDAY=7 JANUARY=0 FEBRUARY=1 MARCH=2 APRIL=3
        MAY=4 JUNE=5 JULY=6 AUGUST=7 SEPTEMBER=8 OCTOBER=9 NOVEMBER=10 DECEMBER=11`),
    },
  }),
  ...inPackage('java.util.concurrent', {
    ...exceptions('BrokenBarrier Cancellation Completion Execution RejectedExecution Timeout'),
    CopyOnWriteArrayList: list('List<E>'),
    TimeUnit: enumOf('NANOSECONDS MICROSECONDS MILLISECONDS SECONDS MINUTES HOURS DAYS', convertTime),
  }),
  ...inPackage('java.util.zip', exceptions('DataFormat Zip')),
  ...inPackage('java.util.regex', {
    ...exceptions('PatternSyntax'),
    Pattern: {
      constants: intConstants(
        'UNIX_LINES=1 CASE_INSENSITIVE=2 COMMENTS=4 MULTILINE=8 LITERAL=16 DOTALL=32 UNICODE_CASE=64',
      ),
    },
  }),
];

export const everydayLibraryClasses = () => [
  ...['javax', 'jakarta'].flatMap((root) =>
    inPackage(`${root}.servlet.http`, { HttpServletResponse: statusCodes('FOUND=302 REQUEST_ENTITY_TOO_LARGE=413') }),
  ),
  ...inPackage('javax.net.ssl', { HttpsURLConnection: { supertypes: ['java.net.HttpURLConnection'] } }),
  ...inPackage('org.apache.http', {
    HttpStatus: statusCodes(`PROCESSING=102 MULTI_STATUS=207 REQUEST_TOO_LONG=413 UNPROCESSABLE_ENTITY=422 LOCKED=423
      FAILED_DEPENDENCY=424 TOO_MANY_REQUESTS=429 INSUFFICIENT_STORAGE=507`),
  }),
  ...inPackage('com.google.common.base', plain('Preconditions')),
  ...inPackage('com.google.common.collect', {
    ...plain('ImmutableList ForwardingList', list('java.util.List<E>')),
    ...plain('ImmutableSet ImmutableSortedSet ForwardingSet', list('java.util.Set<E>')),
    ImmutableCollection: list('java.util.Collection<E>'),
    ...plain('ImmutableMap ImmutableSortedMap ImmutableBiMap BiMap ForwardingMap', { supertypes: ['java.util.Map'] }),
  }),
];
