import { type Header, headerOf, isHeader } from "../storage/header.js";
import { describe } from "../support/errors.js";
import type { ReadonlySlice } from "../types.js";
import { addressOf, backingOf } from "./sharing.js";

/** A slice, with its place counted in cells of the array or buffer under it. */
interface Window {
  name: string;
  header: Header<unknown>;
  start: number;
}

/** A store longer than this shows only the cells near the edges of its slices. */
const WHOLE_STORE_CELLS = 16;
const CELL_WIDTH = 14;

/**
 * A text picture of the stores under the given slices, with each one's window and spare capacity.
 * Name them by shorthand: `diagram({ left, right })`. It only reads.
 */
export function diagram(slices: Readonly<Record<string, ReadonlySlice<unknown>>>): string {
  if (typeof slices !== "object" || slices === null || isHeader(slices)) {
    throw new TypeError(`diagram: expected named slices, as in diagram({ a, b }), got ${describe(slices)}`);
  }
  return draw(Object.entries(slices).map(([name, slice]) => [name, headerOf(`diagram: ${name}`, slice)]));
}

/** `focus` is an index of the first slice that must be shown. */
export function draw(slices: [name: string, header: Header<unknown>][], focus?: number): string {
  const stores: Window[][] = [];
  const storeless: string[] = [];
  for (const [name, header] of slices) {
    if (!backingOf(header)) {
      storeless.push(`${name}: ${header.store.isNil ? "nil" : "empty"}, no store`);
      continue;
    }
    const window = { name, header, start: Math.floor(addressOf(header, 0) / cellSize(header)) };
    const store = stores.find(([first]) => haveSameCells(first!.header, header));
    if (store) store.push(window);
    else stores.push([window]);
  }
  const pictures = stores.map((windows, index) => drawStore(index + 1, windows, index === 0 ? focus : undefined));
  const legend = stores.length > 0 ? "=== elements, ... spare capacity" : "";
  return [...pictures, storeless.join("\n"), legend].filter(Boolean).join("\n\n");
}

function cellSize(header: Header<unknown>): number {
  return addressOf(header, 1) - addressOf(header, 0);
}

function haveSameCells(a: Header<unknown>, b: Header<unknown>): boolean {
  return backingOf(a) === backingOf(b) && cellSize(a) === cellSize(b);
}

function drawStore(number: number, windows: Window[], focus: number | undefined): string {
  const storeStart = ({ start, header }: Window) => start - header.offset;
  const storeEnd = (window: Window) => storeStart(window) + window.header.store.cells.length;
  const first = Math.min(...windows.map(storeStart));
  const end = Math.max(...windows.map(storeEnd));
  const edges = windows.flatMap(({ start, header }) => [start, start + header.length, start + header.capacity]);
  if (focus !== undefined) edges.push(windows[0]!.start + focus);

  const columns = shownCells(first, end, edges).map((cell) => {
    if (cell === undefined) return ["~", "~", ...windows.map(() => "~")];
    const owner = windows.find((window) => cell >= storeStart(window) && cell < storeEnd(window));
    const value = owner ? formatCell(owner.header.store.read(cell - storeStart(owner))) : "";
    const index = String(cell - first);
    const width = Math.max(3, index.length, value.length);
    return [index.padEnd(width), value.padEnd(width), ...windows.map((window) => markOf(window, cell).repeat(width))];
  });

  const labels = ["index", "value", ...windows.map(({ name }) => name)];
  const notes = ["", "", ...windows.map(({ header }) => `len ${header.length}, cap ${header.capacity}`)];
  const labelWidth = Math.max(...labels.map((label) => label.length));
  const rows = labels.map((label, row) =>
    `  ${label.padEnd(labelWidth)} | ${columns.map((column) => column[row]).join(" ")}  ${notes[row]}`.trimEnd(),
  );
  return [`store ${number}`, ...rows].join("\n");
}

/** The cells to draw, with `undefined` for each run that is left out. */
function shownCells(first: number, end: number, edges: number[]): (number | undefined)[] {
  if (end - first <= WHOLE_STORE_CELLS) return Array.from({ length: end - first }, (_, index) => first + index);
  const nearEdges = [first, end, ...edges].flatMap((edge) => [edge - 2, edge - 1, edge, edge + 1]);
  const cells = [...new Set(nearEdges)].filter((cell) => cell >= first && cell < end).sort((a, b) => a - b);
  return cells.flatMap((cell, index) => (index > 0 && cell > cells[index - 1]! + 1 ? [undefined, cell] : [cell]));
}

function markOf({ start, header }: Window, cell: number): string {
  if (cell < start || cell >= start + header.capacity) return " ";
  return cell < start + header.length ? "=" : ".";
}

function formatCell(value: unknown): string {
  if (isHeader(value)) return value.store.isNil ? "nil" : `[len ${value.length}]`;
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "[array]" : "{object}";
  const text = describe(value);
  return text.length > CELL_WIDTH ? `${text.slice(0, CELL_WIDTH - 1)}~` : text;
}
