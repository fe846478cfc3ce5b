import { ALWAYS, NEVER, not, type Guard, type Guards } from "./guards.js";
import {
  add,
  commonPart,
  isExact,
  keyOf,
  partsKey,
  same,
  scale,
  shift,
  subtract,
  termOf,
  withoutDrift,
  type Case,
  type Term,
} from "./terms.js";

/**
 * How a comparison treats what is unknown.
 * - `condition`: as the program's own `if` does.
 * - `layout`: for positions in a store. No position is negative, and the skipped turns of a loop count as none,
 *   which keeps two cursors of one loop in step.
 * - `proven`: as `layout`, but only the paths on which it holds whatever the unknowns are.
 */
export type Reading = "condition" | "layout" | "proven";

// Values that depend on tests of values that depend on tests make formulas explode. Past these bounds, such
// a value is simply unknown.
const MAX_CASE_DEPTH = 6;
const MAX_FORMULA_NODES = 16;
const MAX_RUNG_NODES = 10;
const MAX_PARTS = 12;
const MAX_EXPANSIONS = 40;

/** Turns comparisons of terms into guards. */
export class Arithmetic {
  private unknowns = 0;
  private expansionsLeft = 0;
  private readonly results = new Map<string, Term>();
  private readonly expanded = new Map<string, Guard>();
  /** For each sum of unknowns, the bounds it was compared with, in ascending order. */
  private readonly ladders = new Map<string, { bound: number; guard: Guard }[]>();

  /** @param run The paths being run, and whether conditions are to be kept independent of each other, which is cheap. */
  constructor(
    private readonly guards: Guards,
    private readonly run: { readonly path: Guard; readonly hurried: boolean },
  ) {}

  integer(): Term {
    return termOf({ id: ++this.unknowns, natural: false, depth: 0, exact: false });
  }

  natural(drift?: number): Term {
    return termOf({ id: ++this.unknowns, natural: true, drift, depth: 0, exact: false });
  }

  /** The result of an operator that is not linear: unknown, but the same for the same operands. */
  derived(operator: string, a: Term, b: Term): Term {
    const key = keyOf(a) + operator + keyOf(b);
    let result = this.results.get(key);
    if (!result) this.results.set(key, (result = this.integer()));
    return result;
  }

  /** The same number as a short term. A length gains a part in each loop, and would grow with the function. */
  folded(term: Term): Term {
    if (term.parts.length <= MAX_PARTS) return term;
    const natural = term.parts.every(({ unknown, factor }) => unknown.natural && factor > 0);
    const depth = 1 + Math.max(...term.parts.map(({ unknown }) => unknown.depth));
    const cases = depth > MAX_CASE_DEPTH ? undefined : [{ guard: ALWAYS, term: shift(term, -term.constant) }];
    return shift(
      termOf({ id: ++this.unknowns, natural, cases, depth: cases ? depth : 0, exact: false }),
      term.constant,
    );
  }

  /** One term for a value that differs from path to path. */
  choice(cases: readonly Case[]): Term {
    const first = cases[0]!.term;
    if (cases.every(({ term }) => same(term, first))) return first;
    const common = commonPart(cases.map(({ term }) => term));
    const rests = cases.map(({ guard, term }) => ({
      guard: this.guards.within(guard, this.run.path),
      term: subtract(term, common),
    }));
    // The same choice is the same number, so that a key that is read twice names one entry.
    const key = rests.map(({ guard, term }) => `${guard}?${keyOf(term)}`).join();
    if (!this.results.has(key)) this.results.set(key, this.newChoice(rests));
    return add(common, this.results.get(key)!);
  }

  private newChoice(rests: readonly Case[]): Term {
    const parts = rests.flatMap(({ term }) => term.parts);
    const natural = parts.every(({ unknown, factor }) => unknown.natural && factor > 0);
    const depth = 1 + Math.max(0, ...parts.map(({ unknown }) => unknown.depth));
    const isSimple =
      depth <= MAX_CASE_DEPTH && rests.every(({ guard }) => this.guards.isSmall(guard, MAX_FORMULA_NODES));
    if (!isSimple) return natural ? this.natural() : this.integer();
    const exact = rests.every(({ term }) => isExact(term));
    return termOf({ id: ++this.unknowns, natural, cases: rests, depth, exact });
  }

  atMost(a: Term, b: Term, reading: Reading = "condition"): Guard {
    this.expansionsLeft = MAX_EXPANSIONS;
    return this.notNegative(subtract(b, a), reading);
  }

  below(a: Term, b: Term, reading: Reading = "condition"): Guard {
    return this.atMost(shift(a, 1), b, reading);
  }

  equal(a: Term, b: Term, reading: Reading = "condition"): Guard {
    const one = this.atMost(a, b, reading);
    return one === NEVER ? NEVER : this.guards.and(one, this.atMost(b, a, reading));
  }

  private notNegative(whole: Term, reading: Reading): Guard {
    const term = reading === "condition" ? whole : withoutDrift(whole);
    let rises = false;
    let falls = false;
    for (const { unknown, factor } of term.parts) {
      const signed = !unknown.natural && (reading === "condition" || unknown.cases !== undefined);
      rises ||= signed || factor > 0;
      falls ||= signed || factor < 0;
    }
    if (term.constant >= 0 && !falls) return ALWAYS;
    if (term.constant < 0 && !rises) return NEVER;
    if (this.run.hurried && reading === "condition") return this.rung(term);
    return this.byCases(term, reading) ?? (reading === "proven" ? NEVER : this.undecided(term));
  }

  private byCases(term: Term, reading: Reading): Guard | undefined {
    const part = term.parts.findLast(({ unknown }) => unknown.cases);
    if (!part) return undefined;
    const key = reading + keyOf(term);
    let result = this.expanded.get(key);
    if (result !== undefined || this.expansionsLeft-- <= 0) return result;
    const rest = add(term, termOf(part.unknown), -part.factor);
    result = NEVER;
    for (const { guard, term: value } of part.unknown.cases!) {
      const holds = this.notNegative(add(rest, value, part.factor), reading);
      result = this.guards.or(result, this.guards.and(guard, holds));
      if (this.guards.isSmall(result, MAX_FORMULA_NODES)) continue;
      result = reading === "proven" ? NEVER : this.rung(term);
      break;
    }
    this.expanded.set(key, result);
    return result;
  }

  /** A new condition, tied to the earlier ones so that `n >= 3` implies `n >= 1` and `i < n` implies `0 < n`. */
  private undecided(term: Term): Guard {
    if (term.parts[0]!.factor < 0) return not(this.undecided(shift(scale(term, -1), -1)));
    let guard = this.rung(term);
    if (this.run.hurried || term.parts.length === 1 || term.parts.length > 3) return guard;
    for (const part of term.parts) {
      const others = term.parts.filter((other) => other !== part);
      if (!others.every(({ unknown }) => unknown.natural)) continue;
      const alone = (): Guard => this.notNegative({ constant: term.constant, parts: [part] }, "condition");
      if (others.every(({ factor }) => factor > 0)) guard = this.guards.or(guard, alone());
      else if (others.every(({ factor }) => factor < 0)) guard = this.guards.and(guard, alone());
    }
    return guard;
  }

  private rung(term: Term): Guard {
    if (term.parts[0]!.factor < 0) return not(this.rung(shift(scale(term, -1), -1)));
    const key = partsKey(term);
    const bound = -term.constant;
    let ladder = this.ladders.get(key);
    if (!ladder) this.ladders.set(key, (ladder = []));
    const at = ladder.findLastIndex((rung) => rung.bound <= bound);
    const lower = ladder[at];
    if (lower?.bound === bound) return lower.guard;
    const tie = (rung: Guard | undefined, loose: Guard): Guard =>
      rung !== undefined && this.guards.isSmall(rung, MAX_RUNG_NODES) ? rung : loose;
    const between = this.guards.and(this.guards.fresh(), tie(lower?.guard, ALWAYS));
    const guard = this.guards.or(tie(ladder[at + 1]?.guard, NEVER), between);
    ladder.splice(at + 1, 0, { bound, guard });
    return guard;
  }
}
