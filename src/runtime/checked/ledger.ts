import type { Header } from "../storage/header.js";
import type { Store } from "../storage/store.js";
import { attachment } from "../support/attachment.js";
import type { Place } from "./place.js";

type AnyHeader = Header<unknown>;

export interface Overwrite {
  time: number;
  place: Place;
  /** The slice that the append returned. */
  result: AnyHeader;
  previous: unknown;
  run: Run;
}

/**
 * Appends in a row, each to the result of the last. An encoder patches a length with one: it appends to a shorter
 * header just to write there, and drops the result. So a run may be meant as a write until its result is read.
 */
export interface Run {
  readonly start: number;
  /** The result of its last append. */
  last: AnyHeader;
  isRead: boolean;
  /** The error of a read that was let through. It is thrown if the result is read after all. */
  withheld: Error | undefined;
}

/** What a header may expect of its elements. The first header over a store has none: it expects them as they began. */
interface Expectation {
  /** Overwrites up to this time are no surprise... */
  since: number;
  /** ...except in these cells, which its parent had lost already. With each, where the slice that lost it ended. */
  lost: Map<number, number> | undefined;
  /** The append that made the slice. */
  origin: Place | undefined;
  /** The run whose elements it holds as its own. */
  run: Run | undefined;
}

const expectations = attachment<AnyHeader, Expectation>();
const ledgers = attachment<Store, Ledger>();

/** The appends that overwrote cells of one store, and the slices to which each is a surprise. */
export class Ledger {
  /** Cells from here on were never an element of any slice, so an append there harms nobody. */
  exposedEnd = 0;
  private time = 0;
  /** Only the latest for each cell, so that a reused buffer does not grow its ledger. */
  private readonly overwrites = new Map<number, Overwrite>();

  static of(header: AnyHeader): Ledger {
    let ledger = ledgers.get(header.store);
    if (!ledger) ledgers.set(header.store, (ledger = new Ledger()));
    ledger.exposedEnd = Math.max(ledger.exposedEnd, header.offset + header.length);
    return ledger;
  }

  /** The ledger of the header's store, if it has seen an overwrite. */
  static withOverwrites(header: AnyHeader): Ledger | undefined {
    const ledger = ledgers.get(header.store);
    return ledger?.overwrites.size ? ledger : undefined;
  }

  /** Notes that an append to `base`, whose `result` is already derived, put a new value in `cell`. */
  record(cell: number, base: AnyHeader, { place, result, previous }: Omit<Overwrite, "time" | "run">): void {
    const time = ++this.time;
    const expectation = expectations.get(result)!;
    expectation.since = time;
    expectation.run ??= { start: base.offset + base.length, last: result, isRead: false, withheld: undefined };
    this.overwrites.set(cell, { time, place, result, previous, run: expectation.run });
  }

  /** `child` takes the store as it is now, but for the elements that it inherits from `parent`. */
  derive(parent: AnyHeader, child: AnyHeader, origin?: Place): void {
    const lost = this.lostCells(parent, child.offset, Math.min(endOf(parent), endOf(child)));
    const run = this.runOf(parent);
    const isPartOfRun = run && endOf(child) > run.start && endOf(child) <= endOf(parent);
    expectations.set(child, {
      since: this.time,
      lost: lost.length > 0 ? new Map(lost.map((cell) => [cell, this.endOfLoser(parent, cell)])) : undefined,
      origin,
      run: isPartOfRun ? run : undefined,
    });
    this.exposedEnd = Math.max(this.exposedEnd, endOf(child));
  }

  /** `derive` for an append, which may carry on a run. */
  deriveAppended(base: AnyHeader, result: AnyHeader, origin: Place | undefined): void {
    this.derive(base, result, origin);
    const run = this.runOf(base);
    if (run?.last !== base) return;
    run.last = result;
    expectations.get(result)!.run = run;
  }

  runOf(header: AnyHeader): Run | undefined {
    return expectations.get(header)?.run;
  }

  /**
   * Whether the overwrite of `cell` looks like a patch to `reader`: its result is unread, and it filled in a zero or
   * a part of some bytes. Only among bytes may it reach the reader's end, or replace something other than a zero.
   */
  mayBePatch(reader: AnyHeader, cell: number): boolean {
    const { run, previous } = this.overwriteOf(cell);
    const isInside = endOf(run.last) < this.endOfLoser(reader, cell);
    return !run.isRead && (reader.kind.isByte ? isInside || previous === 0 : isInside && previous === 0);
  }

  private endOfLoser(header: AnyHeader, cell: number): number {
    const { since = 0, lost } = expectations.get(header) ?? {};
    return this.overwriteOf(cell).time > since ? endOf(header) : lost!.get(cell)!;
  }

  /** The cells from `start` up to `end` that no longer hold what `header` expects. */
  lostCells(header: AnyHeader, start: number, end: number): number[] {
    const { since = 0, lost } = expectations.get(header) ?? {};
    if (since === this.time && !lost) return [];
    const candidates =
      end - start <= this.overwrites.size
        ? Array.from({ length: end - start }, (_, index) => start + index)
        : [...this.overwrites.keys()].filter((cell) => cell >= start && cell < end).sort((a, b) => a - b);
    return candidates.filter((cell) => {
      const overwrite = this.overwrites.get(cell);
      return overwrite && (overwrite.time > since || lost?.has(cell));
    });
  }

  /** A slice that writes over an element it lost has given up the old value. */
  forgive(writer: AnyHeader, start: number, end: number): void {
    for (const cell of this.lostCells(writer, start, end)) this.overwrites.delete(cell);
  }

  overwriteOf(cell: number): Overwrite {
    return this.overwrites.get(cell)!;
  }

  originOf(header: AnyHeader): Place | undefined {
    return expectations.get(header)?.origin;
  }
}

function endOf(header: AnyHeader): number {
  return header.offset + header.length;
}
