// Sends a request with `fetch`.
import { isObject } from './json.js';
import type { RawData } from './types.js';

export type HeaderList = NonNullable<ConstructorParameters<typeof Headers>[0]>;

/** For one call. */
export interface RequestOptions {
  /** Added to the client's headers, and replacing those of the same name. */
  headers?: HeaderList | undefined;
  signal?: AbortSignal | undefined;
  /** Used in place of the global `fetch`. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
  /** Sees the status and headers of each response, before its body is read. */
  onResponse?: ((response: Response) => void) | undefined;
}

export interface ClientOptions extends Omit<RequestOptions, 'headers' | 'signal'> {
  /** What the paths of the resources are added to, as in `https://example.com/api`. */
  baseUrl: string | URL;
  /** Sent with every request. A function is called for each one. */
  headers?: HeaderList | (() => HeaderList | Promise<HeaderList>) | undefined;
  /** A longer URL has its query sent in the body of a POST. 4,000 by default. */
  maxUrlLength?: number | undefined;
}

export interface HttpRequest {
  readonly method: string;
  readonly path: string;
  readonly query: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly content?: RawData | undefined;
}

const MAX_URL_LENGTH = 4000;
const FORM = 'application/x-www-form-urlencoded';

/** The same request with its query in the body, next to any content that it has. */
async function tunnelled({ method, path, query, headers, content }: HttpRequest): Promise<HttpRequest> {
  const request = { method: 'POST', path, query: '', headers: { ...headers, 'X-HTTP-Method-Override': method } };
  if (!content) return { ...request, content: { contentType: FORM, body: query } };
  const boundary = `restli${Math.random().toString(36).slice(2)}${Math.random().toString(36).slice(2)}`;
  const start = (type: string) => `--${boundary}\r\nContent-Type: ${type}\r\n\r\n`;
  const data = await new Response(content.body).blob();
  const body = new Blob([start(FORM), query, '\r\n', start(content.contentType), data, `\r\n--${boundary}--\r\n`]);
  return { ...request, content: { contentType: `multipart/mixed; boundary=${boundary}`, body } };
}

export async function send(plain: HttpRequest, client: ClientOptions, options: RequestOptions): Promise<Response> {
  const base = String(client.baseUrl).replace(/\/+$/, '');
  const urlOf = ({ path, query }: HttpRequest) => `${base}${path}${query && `?${query}`}`;
  // In a URL's query, `fetch` escapes the `''` of an empty string, and the server would read two apostrophes.
  const fitsUrl = urlOf(plain).length <= (client.maxUrlLength ?? MAX_URL_LENGTH) && !plain.query.includes("'");
  const request = fitsUrl || plain.query === '' ? plain : await tunnelled(plain);

  const headers = new Headers(typeof client.headers === 'function' ? await client.headers() : client.headers);
  new Headers(options.headers).forEach((value, name) => void headers.set(name, value));
  for (const [name, value] of Object.entries(request.headers)) headers.set(name, value);
  if (request.content) headers.set('Content-Type', request.content.contentType);

  const body = request.content?.body ?? null;
  // A stream needs `duplex`, and any other body ignores it.
  const streaming = isObject(body) ? { duplex: 'half' as const } : {};
  const init = { method: request.method, headers, body, signal: options.signal ?? null, ...streaming };
  const response = await (options.fetch ?? client.fetch ?? fetch)(urlOf(request), init);
  (options.onResponse ?? client.onResponse)?.(response);
  return response;
}
