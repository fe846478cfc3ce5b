import { JsonError } from "../../src/runtime/index.js";

/** The `JsonError` that `act` must throw. */
export function errorOf(act: () => unknown): JsonError {
  try {
    act();
  } catch (error) {
    if (error instanceof JsonError) return error;
    throw error;
  }
  throw new Error("Nothing was thrown");
}

/** All that a stream gives, and the `JsonError` that ends it, if one does. */
export async function drain<T>(stream: AsyncIterable<T>): Promise<{ values: T[]; error?: JsonError }> {
  const values: T[] = [];
  try {
    for await (const value of stream) values.push(value);
    return { values };
  } catch (error) {
    if (error instanceof JsonError) return { values, error };
    throw error;
  }
}
