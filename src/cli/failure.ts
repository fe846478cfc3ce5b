import { getSystemErrorMap } from "node:util";
import { meansTooDeep, TOO_DEEP } from "../driver/limits.js";
import { type Position, SourceError } from "../driver/source-error.js";

/** Why a path could not be dealt with, as plain data that can cross processes. */
export interface Failure {
  /** Absolute. */
  readonly file: string;
  readonly cause: string;
  readonly position?: Position;
}

export function failureOf(file: string, error: unknown, action: "read" | "write" = "read"): Failure {
  if (error instanceof SourceError) return { file, cause: error.message, position: error.position };
  const { errno = 0, message = String(error) } = error as Partial<NodeJS.ErrnoException>;
  const description = getSystemErrorMap().get(errno)?.[1];
  if (description) return { file, cause: `cannot ${action}: ${description}` };
  if (meansTooDeep(message)) return { file, cause: TOO_DEEP };
  return { file, cause: `slicecheck has a bug that this file brings out: ${message.split("\n")[0]}` };
}

export function firstLineOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).trim().split("\n")[0]!;
}
