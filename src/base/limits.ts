const MEGABYTE = 1024 * 1024;

/** Far above real use. docs/limits.md lists them. */
export const limits = {
  fileBytes: 64 * MEGABYTE,
  jarBytes: 512 * MEGABYTE,
  jsonValues: 2_000_000,
  /** A snapshot nests three levels for each link in a chain of records, so JSON itself may go deep. */
  jsonDepth: 20_000,
  /** `diff` walks whole snapshots recursively. */
  diffDepth: 1500,
  /** For all that is read recursively: values, unnamed types and inline PDL types. */
  depth: 256,
  /** Each takes three levels of JSON, so this keeps a resource within `depth`. */
  subresources: 85,
} as const;

export const megabytes = (bytes: number): string => `${bytes / MEGABYTE} MB`;
