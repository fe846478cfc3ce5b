import { array, bytes, map, ref, slice } from "./containers.js";
import { custom } from "./custom.js";
import { raw } from "./raw.js";
import {
  bool,
  float32,
  float64,
  int,
  int8,
  int16,
  int32,
  int64,
  string,
  uint8,
  uint16,
  uint32,
  uint64,
} from "./scalars.js";
import { struct } from "./struct.js";
import { time } from "./time.js";

/** The element kinds. A kind gives a slice its zero value, its growth, and the wrapping of its numbers. */
export const kind = /* @__PURE__ */ Object.freeze({
  /** An 8-byte number, stored as given. Exact up to 2^53. */
  int,
  int8,
  int16,
  int32,
  /** Elements are `bigint`. */
  int64,
  uint8,
  uint16,
  uint32,
  /** Elements are `bigint`. */
  uint64,
  /** The same as `uint8`. JSON writes a byte slice as base64. */
  byte: uint8,
  /** The same as `int32`. */
  rune: int32,
  float32,
  float64,
  string,
  bool,
  /** Any JSON value, kept as its text: Go's `json.RawMessage`. Zero is written as `null`. */
  raw,
  ref,
  slice,
  bytes,
  array,
  map,
  /** A plain object with these fields, each a kind or a `field(kind, tag)`: zero has every field zero. */
  struct,
  time,
  custom,
});
