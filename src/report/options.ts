export interface FormatOptions {
  /** For `text`. */
  colour?: boolean;
  /** `text`, `markdown` and `github` leave nothing out, however long that makes them. */
  all?: boolean;
  /** `sarif` leaves out what a waiver or policy lets through, for consumers that ignore suppressions. */
  omitWaived?: boolean;
}
