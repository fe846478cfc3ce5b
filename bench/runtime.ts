// Measures the built runtime: run `npm run build` first.
// Usage: tsx bench/runtime.ts [part of a row's name]
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  type Kind,
  append,
  copy,
  equal,
  from,
  kind,
  len,
  make,
  nil,
  sliceOf,
  view,
} from "eslint-plugin-slicecheck/runtime";
import { type Comparison, type Measurement, describeMachine, formatTable } from "./measure.js";
import { JSON_COMPARISONS, useManyStructs } from "./runtime-json.js";
import { measureCpu } from "./runtime-measure.js";
import { reportBundleSize } from "./runtime-size.js";

const MILLION = 1_000_000;
const STATES = { fresh: "In a fresh process", mixed: "After slices of every kind have been used" };

function appendNumbers(count: number): number {
  let numbers = nil<number>();
  for (let value = 0; value < count; value++) numbers = append(numbers, value);
  return len(numbers);
}

function appendMany(): Comparison {
  return {
    work: "append 1,000,000 numbers one at a time",
    beside: "`Array.push`",
    atMost: 1.5,
    subject: () => appendNumbers(MILLION),
    baseline() {
      const numbers: number[] = [];
      for (let value = 0; value < MILLION; value++) numbers.push(value);
      return numbers.length;
    },
  };
}

function buildSmall(): Comparison {
  // Recent results are kept, so that neither side's allocation can be optimised away.
  const recent = new Array<unknown>(64).fill(null);
  return {
    work: "build 100,000 slices of 8 by append",
    beside: "`Array.push`",
    atMost: 8,
    subject() {
      for (let row = 0; row < 100_000; row++) {
        let numbers = nil<number>();
        for (let value = 0; value < 8; value++) numbers = append(numbers, value);
        recent[row & 63] = numbers;
      }
    },
    baseline() {
      for (let row = 0; row < 100_000; row++) {
        const numbers: number[] = [];
        for (let value = 0; value < 8; value++) numbers.push(value);
        recent[row & 63] = numbers;
      }
    },
  };
}

function sumByGet(label: string, step: number): Comparison {
  const array = Float64Array.from({ length: MILLION }, (_, index) => index * step);
  const slice = make(kind.float64, MILLION);
  copy(slice, array);
  return {
    work: `sum 1,000,000 ${label} by \`get\``,
    beside: "indexing a `Float64Array`",
    atMost: 3,
    subject() {
      let sum = 0;
      for (let index = 0; index < slice.length; index++) sum += slice.get(index);
      return sum;
    },
    baseline() {
      let sum = 0;
      for (let index = 0; index < array.length; index++) sum += array[index]!;
      return sum;
    },
  };
}

function reslice(): Comparison {
  const array = new Float64Array(1024);
  const slice = make(kind.float64, 1024);
  const recent = new Array<unknown>(64).fill(null);
  return {
    work: "`slice(i, j)`, 200,000 times",
    beside: "`subarray`",
    atMost: 0.5,
    subject() {
      for (let turn = 0; turn < 200_000; turn++) recent[turn & 63] = slice.slice(turn & 511, 512 + (turn & 255));
    },
    baseline() {
      for (let turn = 0; turn < 200_000; turn++) recent[turn & 63] = array.subarray(turn & 511, 512 + (turn & 255));
    },
  };
}

function copyBytes(): Comparison {
  // Both sides move the same memory: where it lies changes the time by more than the margin.
  const source = new Uint8Array(2 ** 20).fill(7);
  const destination = new Uint8Array(2 ** 20);
  const sourceSlice = view(source);
  const destinationSlice = view(destination);
  return {
    work: "`copy` of 1 MB of bytes, 50 times",
    beside: "`TypedArray.set`",
    atMost: 1.1,
    rounds: 201,
    subject() {
      for (let turn = 0; turn < 50; turn++) copy(destinationSlice, sourceSlice);
    },
    baseline() {
      for (let turn = 0; turn < 50; turn++) destination.set(source);
    },
  };
}

function iterateStrings(): Comparison {
  const array = Array.from({ length: MILLION }, (_, index) => `name ${index & 1023}`);
  const slice = from(array, kind.string);
  return {
    work: "`for…of` over 1,000,000 strings",
    beside: "an array",
    atMost: 2,
    subject() {
      let total = 0;
      for (const text of slice) total += text.length;
      return total;
    },
    baseline() {
      let total = 0;
      for (const text of array) total += text.length;
      return total;
    },
  };
}

function numbers(step: number): number[] {
  const values: number[] = [];
  for (let index = 0; index < MILLION; index++) values.push(index * step);
  return values;
}

function compareNumbers(label: string, step: number): Comparison {
  const [left, right] = [numbers(step), numbers(step)];
  const [a, b] = [from(left), from(right)];
  return {
    work: `\`equal\` of 1,000,000 ${label}`,
    beside: "an index loop",
    atMost: 1.5,
    subject: () => equal(a, b),
    baseline() {
      for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
      return true;
    },
  };
}

function listNumbers(label: string, step: number): Comparison {
  const array = numbers(step);
  const slice = from(array);
  return {
    work: `\`toArray\` of 1,000,000 ${label}`,
    beside: "`Array.slice`",
    atMost: 1.5,
    subject: () => slice.toArray(),
    baseline: () => array.slice(),
  };
}

async function appendBesideGoscript(): Promise<Comparison> {
  const goscript = await import("goscript/gs/builtin");
  return {
    work: "append 20,000 numbers",
    beside: "`goscript` 0.3.1",
    atMost: 0.02,
    subject: () => appendNumbers(20_000),
    baseline() {
      let numbers: Parameters<typeof goscript.append<number>>[0] = null;
      for (let value = 0; value < 20_000; value++) numbers = goscript.append(numbers, value);
      return goscript.len(numbers);
    },
  };
}

/** An engine tunes shared code to the types it has met, so a library can be fast only until it meets a second. */
function useEveryKind(): void {
  function use<T>(elementKind: Kind<T> | undefined, value: T): void {
    let slice = nil(elementKind);
    for (let count = 0; count < 600; count++) slice = append(slice, value);
    for (let index = 0; index < len(slice); index++) slice.set(index, slice.slice(index).get(0));
    copy(slice, append(slice.slice(0, 50, 50), value, value));
    for (const element of slice) slice.set(0, element);
    equal(slice, from(slice.toArray(), elementKind));
  }
  const Point = kind.struct({ x: kind.int });
  const { int, float64, float32, byte, int8, int16, int32, uint16, uint32 } = kind;
  for (let round = 0; round < 30; round++) {
    for (const numeric of [int, float64, float32, byte, int8, int16, int32, uint16, uint32]) use(numeric, round);
    use(kind.int64, 1n);
    use(kind.string, "text");
    use(kind.bool, true);
    use(Point, Point.of());
    use(kind.slice(int), sliceOf(1));
    for (const value of [0.5, "text", {}]) use<unknown>(undefined, value);
  }
  useManyStructs();
}

const COMPARISONS: Record<string, () => Comparison | Promise<Comparison>> = {
  "append-many": appendMany,
  "append-small": buildSmall,
  "get-whole": () => sumByGet("whole numbers", 1),
  "get-fractions": () => sumByGet("fractions", 0.37),
  reslice,
  copy: copyBytes,
  "append-goscript": appendBesideGoscript,
  iterate: iterateStrings,
  "equal-whole": () => compareNumbers("whole numbers", 1),
  "equal-fractions": () => compareNumbers("fractions", 0.37),
  "toArray-whole": () => listNumbers("whole numbers", 1),
  "toArray-fractions": () => listNumbers("fractions", 0.37),
  ...JSON_COMPARISONS,
};

/** Prints the tables and returns their rows. Each row has a process to itself, so that none tunes the next. */
export function run(filter = ""): Measurement[] {
  const loader = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
  const names = Object.keys(COMPARISONS).filter((name) => name.includes(filter));
  const timed = Object.entries(STATES).flatMap(([state, title]) => {
    const rows = names.map((name) => {
      const command = ["--import", loader, fileURLToPath(import.meta.url), name, state];
      return JSON.parse(execFileSync(process.execPath, command, { encoding: "utf8" })) as Measurement;
    });
    console.log(`${title}:\n\n${formatTable(rows)}\n`);
    return rows;
  });
  reportBundleSize();
  return timed;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [name, state] = process.argv.slice(2);
  if (state === undefined) {
    console.log(`${describeMachine()}\n`);
    run(name);
  } else {
    if (state === "mixed") useEveryKind();
    console.log(JSON.stringify(await measureCpu(await COMPARISONS[name!]!())));
  }
}
