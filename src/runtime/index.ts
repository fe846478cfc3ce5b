export { JsonError, type JsonErrorCode } from "./json/error.js";
export { formatJson, isValidJson } from "./json/format.js";
export { initialize } from "./json/initialize.js";
export type { JsonInput } from "./json/input.js";
export { marshal } from "./json/marshal.js";
export { type FormatOptions, type MarshalOptions, type UnmarshalOptions, jsonV2 } from "./json/options.js";
export { nilAsEmpty } from "./json/stringify.js";
export { unmarshal } from "./json/unmarshal.js";
export { kind } from "./kinds/kind.js";
export { field } from "./kinds/struct.js";
export { append, appendAll, cap, clear, copy, isNil, len } from "./slices/builtins.js";
export { empty, from, make, nil, sliceOf, view } from "./slices/create.js";
export { diagram } from "./slices/diagram.js";
export {
  chunk,
  clip,
  clone,
  compact,
  concat,
  grow,
  insert,
  insertAll,
  orEmpty,
  remove,
  removeWhere,
  repeat,
  replace,
} from "./slices/edit.js";
export { equal } from "./slices/equal.js";
export { backward, binarySearch, compare, isSorted, max, min, reverse, sort, sorted, swap } from "./slices/order.js";
export { bytesOf, overlaps, sharesBacking } from "./slices/sharing.js";
export { isSlice } from "./support/brand.js";
export { SliceError } from "./support/errors.js";
export type {
  BytesFormat,
  Conversion,
  Field,
  Infer,
  Kind,
  RawJson,
  ReadonlySlice,
  Slice,
  StructKind,
  TimeFormat,
} from "./types.js";
