import { Header } from "../storage/header.js";
import { Ledger } from "./ledger.js";
import { here } from "./place.js";
import { overwrittenError } from "./report.js";

type AnyHeader = Header<unknown>;

/** Enough to climb from an append out of the runtime. */
const APPEND_FRAMES = 7;
/** Capturing a stack costs microseconds, so a long slice does not note the append that made it. */
const ORIGIN_LENGTH_LIMIT = 256;

/** Wraps every method that reads elements, writes them, or makes a second header over a store. */
export function installChecks(): void {
  const prototype = Header.prototype as AnyHeader;
  // eslint-disable-next-line @typescript-eslint/unbound-method -- each is called on a header below
  const { set, zero, copyFrom, toArray, toBytes, toCells, window, appendOne, appendFrom } = prototype;

  const wrappers: Partial<AnyHeader> & ThisType<AnyHeader> = {
    get(index) {
      const value = this.store.reader.call(this, index);
      checkRead(this, index, 1);
      return value;
    },
    toArray() {
      checkRead(this, 0, this.length);
      return toArray.call(this);
    },
    toBytes() {
      checkRead(this, 0, this.length);
      return toBytes.call(this);
    },
    toCells() {
      checkRead(this, 0, this.length);
      return toCells.call(this);
    },
    *[Symbol.iterator]() {
      for (let index = 0; index < this.length; index++) yield this.get(index);
    },
    set(index, value) {
      set.call(this, index, value);
      noteWrite(this, index, 1);
    },
    zero(start, end) {
      zero.call(this, start, end);
      noteWrite(this, start, end - start);
    },
    copyFrom(at, source, count) {
      checkRead(source, 0, count);
      copyFrom.call(this, at, source, count);
      noteWrite(this, at, count);
    },
    window(start, length, capacity) {
      const child = window.call(this, start, length, capacity);
      if (this.capacity > 0) Ledger.of(this).derive(this, child);
      return child;
    },
    appendOne(value) {
      return checkAppend(this, 1, () => appendOne.call(this, value));
    },
    appendFrom(items) {
      return items.length === 0 ? this : checkAppend(this, items.length, () => appendFrom.call(this, items));
    },
  };
  for (const name of Reflect.ownKeys(wrappers)) {
    const value: unknown = Reflect.get(wrappers, name);
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
  }
}

function checkRead(reader: AnyHeader, index: number, count: number): void {
  const ledger = Ledger.withOverwrites(reader);
  if (!ledger) return;
  const own = ledger.runOf(reader);
  if (own && count > 0) {
    own.isRead = true;
    if (own.withheld) throw own.withheld;
  }
  for (const cell of ledger.lostCells(reader, reader.offset + index, reader.offset + index + count)) {
    if (!ledger.mayBePatch(reader, cell)) throw overwrittenError(reader, cell, ledger);
    ledger.overwriteOf(cell).run.withheld ??= overwrittenError(reader, cell, ledger);
  }
}

function noteWrite(writer: AnyHeader, index: number, count: number): void {
  Ledger.withOverwrites(writer)?.forgive(writer, writer.offset + index, writer.offset + index + count);
}

function checkAppend(base: AnyHeader, count: number, append: () => AnyHeader): AnyHeader {
  if (base.length + count > base.capacity) {
    // Moving to a new store reads every element.
    checkRead(base, 0, base.length);
    return append();
  }
  const ledger = Ledger.of(base);
  const start = base.offset + base.length;
  const exposed = base.store.readAll(start, Math.min(count, ledger.exposedEnd - start));
  const result = append();

  const place = exposed.length > 0 || result.length <= ORIGIN_LENGTH_LIMIT ? here(APPEND_FRAMES) : undefined;
  ledger.deriveAppended(base, result, place);
  for (const [index, previous] of exposed.entries()) {
    // Writing the value that was there changes nothing that a reader could see.
    if (Object.is(previous, base.store.read(start + index))) continue;
    ledger.record(start + index, base, { place: place!, result, previous });
  }
  return result;
}
