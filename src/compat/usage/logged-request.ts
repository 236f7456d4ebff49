/** What a log says of one request. Anything but the method and the URL may be missing. */
export interface LoggedRequest {
  readonly method: string;
  /** The path and the query, as they were sent. It may start with a scheme and a host. */
  readonly url: string;
  /** The line was cut short inside the URL, or the log leaves queries out. */
  readonly isQueryUnknown?: boolean;
  /** Milliseconds since 1970. */
  readonly time?: number;
  readonly caller?: string;
  /** Only those of `ROUTING_HEADERS`. */
  readonly headers?: Readonly<Record<string, string>>;
  /** Whether a header that is absent here was absent from the request. */
  readonly hasAllHeaders?: boolean;
  readonly body?: string;
}

export const METHOD_HEADER = 'x-restli-method';
export const VERSION_HEADER = 'x-restli-protocol-version';
export const OVERRIDE_HEADER = 'x-http-method-override';
export const CONTENT_TYPE_HEADER = 'content-type';

/** The headers that decide what a request means. No other is kept, since others hold secrets. */
export const ROUTING_HEADERS: readonly string[] = [METHOD_HEADER, VERSION_HEADER, OVERRIDE_HEADER, CONTENT_TYPE_HEADER];
