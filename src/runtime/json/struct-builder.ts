import { setOwn } from "../support/records.js";

/** Makes a plain object from `values[first]` and those after it, one for each key. */
export type Build = (values: readonly unknown[], first: number) => object;

/** Compiling costs as much as building this many structs slowly. */
const USES_BEFORE_COMPILING = 500;
let mayCompile = true;

/**
 * Setting properties by computed keys is ten times slower than by written ones, and makes a larger object. So a struct
 * that is built often gets a constructor, if the host allows that. The two ways give the same object.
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

/**
 * Not a literal: once the engine has seen a literal's objects survive, as a long list's do, it makes them in its old
 * space. There they keep their strings alive after they are dropped, and reading takes over twice as long.
 */
function compile(keys: readonly string[]): Build | undefined {
  // Assigning that key would set the prototype.
  if (!mayCompile || keys.includes("__proto__")) return undefined;
  const assignments = keys.map((key, index) => `this[${JSON.stringify(key)}] = values[first + ${index}];`);
  const source = `"use strict";
    function Struct(values, first) { ${assignments.join(" ")} }
    Struct.prototype = prototype;
    return (values, first) => new Struct(values, first);`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the source holds only the kind's keys, quoted
    return (new Function("prototype", source) as (prototype: object) => Build)(Object.prototype);
  } catch {
    mayCompile = false;
    return undefined;
  }
}
