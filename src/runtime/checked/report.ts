import { draw } from "../slices/diagram.js";
import type { Header } from "../storage/header.js";
import { SliceError, describe } from "../support/errors.js";
import type { Ledger } from "./ledger.js";
import { formatPlace, here } from "./place.js";

/** Enough to climb out of `marshal` on a deep value. */
const READ_FRAMES = 200;

export function overwrittenError(reader: Header<unknown>, cell: number, ledger: Ledger): SliceError {
  const { place, result, previous } = ledger.overwriteOf(cell);
  const origin = ledger.originOf(reader);
  const index = cell - reader.offset;
  const change = `${describe(previous)} became ${describe(reader.store.read(cell))}`;
  const picture = draw(Object.entries({ reader, appended: result }), index);
  return new SliceError(
    [
      `element ${index} of this slice was overwritten by an append through another slice: ${change}`,
      `  read at         ${formatPlace(here(READ_FRAMES))}`,
      `  overwritten at  ${formatPlace(place)}`,
      ...(origin ? [`  slice made at   ${formatPlace(origin)}`] : []),
      "",
      picture,
      "",
      "Append to clip(s) or clone(s), so that the result gets its own storage.",
    ].join("\n"),
  );
}
