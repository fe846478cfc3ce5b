export interface Position {
  readonly line: number;
  /** Counted from 1. */
  readonly column: number;
}

/** A file cannot be checked or fixed. The message is one line, and leaves naming the file to the caller. */
export class SourceError extends Error {
  override readonly name = "SourceError";

  constructor(
    message: string,
    readonly position?: Position,
  ) {
    super(message.replace(/\s*[\r\n]\s*/g, " ").trim());
  }
}
