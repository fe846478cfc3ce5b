import { setOwn } from "../support/records.js";

/** Makes a plain object from `values[first]` and those after it, one for each key. */
export type Build = (values: readonly unknown[], first: number) => object;

/** Compiling costs as much as building this many structs slowly. */
const USES_BEFORE_COMPILING = 500;
let mayCompile = true;

/**
 * Setting properties by computed keys is ten times slower than an object literal, and larger. So a struct that is
 * built often gets a function that is one literal, if the host allows that. The two ways give the same object.
 */
export class StructBuilder {
  build: Build;

  constructor(keys: readonly string[]) {
    let uses = 0;
    this.build = (values, first) => {
      if (++uses === USES_BEFORE_COMPILING) this.build = compile(keys) ?? this.build;
      const struct = {};
      for (let index = 0; index < keys.length; index++) setOwn(struct, keys[index]!, values[first + index]);
      return struct;
    };
  }
}

function compile(keys: readonly string[]): Build | undefined {
  // In a literal, that key would set the prototype.
  if (!mayCompile || keys.includes("__proto__")) return undefined;
  const properties = keys.map((key, index) => `${JSON.stringify(key)}: values[first + ${index}]`);
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the source holds only the kind's keys, quoted
    return new Function("values", "first", `return { ${properties.join(", ")} };`) as Build;
  } catch {
    mayCompile = false;
    return undefined;
  }
}
