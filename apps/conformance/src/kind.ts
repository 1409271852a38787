/** What a runner may know of its case, besides the input. */
export interface CaseContext {
  /** The case file, to which the paths in its cases are relative. */
  readonly file: string;
  /** The peer and release that recorded the case, as in "scml 0.7.6". */
  readonly source: string;
  /** For statistical kinds: the most worlds behind any recorded figure. */
  readonly sampleSize: number;
}

/** Computes a case's expected fields from its input, through the packages' public APIs. */
export type Runner = (input: never, context: CaseContext) => unknown;
