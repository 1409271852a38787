/** Bad input or misuse. `code` is stable; the message names the cause and what to change. */
export class HaggleError extends Error {
  override readonly name = "HaggleError";
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Like `instanceof HaggleError`, but also true of an error from another copy of Haggle. */
export function isHaggleError(error: unknown): error is HaggleError {
  return error instanceof Error && error.name === "HaggleError";
}
