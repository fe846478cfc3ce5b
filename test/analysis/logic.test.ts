import fc from "fast-check";
import { expect, test } from "vitest";
import { Arithmetic } from "../../src/analysis/logic/arithmetic.js";
import { ALWAYS, Guards, NEVER, not } from "../../src/analysis/logic/guards.js";
import { add, constant, shift } from "../../src/analysis/logic/terms.js";

const CONDITIONS = 5;
const ROWS = [...Array(2 ** CONDITIONS).keys()];

const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 5 },
    fc.nat(CONDITIONS - 1),
    fc.tuple(fc.constantFrom("and", "or", "nand"), tie("formula"), tie("formula")),
  ),
}));

function holds(tree, row) {
  if (typeof tree === "number") return Boolean(row & (1 << tree));
  const [a, b] = [holds(tree[1], row), holds(tree[2], row)];
  return tree[0] === "or" ? a || b : (a && b) === (tree[0] === "and");
}

function builder() {
  const guards = new Guards(() => {});
  const conditions = Array.from({ length: CONDITIONS }, () => guards.fresh());
  const build = (tree) => {
    if (typeof tree === "number") return conditions[tree];
    const [a, b] = [build(tree[1]), build(tree[2])];
    return tree[0] === "or" ? guards.or(a, b) : tree[0] === "and" ? guards.and(a, b) : not(guards.and(a, b));
  };
  return { guards, build };
}

test("guards are equal exactly when their truth tables are", () => {
  const { build } = builder();
  const property = fc.property(formula, formula, (a, b) => {
    expect(build(a) === build(b)).toBe(ROWS.every((row) => holds(a, row) === holds(b, row)));
    expect(build(a) === NEVER).toBe(!ROWS.some((row) => holds(a, row)));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a simplified guard agrees with the original on the paths that matter", () => {
  const { guards, build } = builder();
  const property = fc.property(formula, formula, (a, b) => {
    const [guard, care] = [build(a), build(b)];
    expect(guards.and(guards.within(guard, care), care)).toBe(guards.and(guard, care));
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});

test("comparisons that hold for some numbers are never taken to contradict each other", () => {
  const small = fc.integer({ min: -2, max: 2 });
  const property = fc.property(
    fc.nat(4),
    fc.nat(4),
    fc.array(fc.tuple(small, small, small), { maxLength: 8 }),
    (x, y, tests) => {
      const guards = new Guards(() => {});
      const math = new Arithmetic(guards, { path: ALWAYS, hurried: false });
      const unknowns = [math.natural(), math.natural()];
      const path = tests.reduce((sofar, [a, b, c]) => {
        const guard = math.atMost(constant(0), add(add(constant(c), unknowns[0], a), unknowns[1], b));
        return guards.and(sofar, a * x + b * y + c >= 0 ? guard : not(guard));
      }, ALWAYS);
      expect(path).not.toBe(NEVER);
    },
  );
  fc.assert(property, { seed: 3, numRuns: 1000 });
});

test("bounds on one number imply each other, and a choice is compared case by case", () => {
  const guards = new Guards(() => {});
  const math = new Arithmetic(guards, { path: ALWAYS, hurried: false });
  const length = math.natural();
  expect(guards.implies(math.atMost(constant(3), length), math.atMost(constant(1), length))).toBe(true);
  const grew = guards.fresh();
  const later = math.choice([
    { guard: grew, term: shift(length, 1) },
    { guard: not(grew), term: length },
  ]);
  expect(math.below(length, later)).toBe(grew);
});
