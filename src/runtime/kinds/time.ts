import { type Converter, ElementKind } from "../storage/element-kind.js";
import { describe, requireOneOf, tagOf } from "../support/errors.js";
import type { Kind, TimeFormat } from "../types.js";
import { float64, string } from "./scalars.js";

/** Go's zero time: the start of the year 1, in UTC. */
const ZERO_TIME = -62_135_596_800_000;
const MINUTE = 60_000;
const DAY = /^(\d{4})-(\d\d)-(\d\d)$/;
const TIMESTAMP = /^(\d{4}-\d\d-\d\d)T(\d\d?):(\d\d):(\d\d)(?:([.,])(\d+))?(?:Z|([+-])(\d\d):(\d\d))$/;

/** Each way goes through milliseconds since 1970. */
interface Format {
  wire: Kind<unknown>;
  write(time: number): unknown;
  read(wire: never, isStrict: boolean): number;
}

const FORMATS: Record<TimeFormat, Format> = {
  rfc3339: { wire: string, write: (time) => isoText(time).replace(/\.?0*Z$/, "Z"), read: readTimestamp },
  date: { wire: string, write: (time) => isoText(time).slice(0, 10), read: readDate },
  unix: { wire: float64, write: (time) => time / 1000, read: readSeconds },
  unixmilli: { wire: float64, write: (time) => time, read: (time: number) => Math.floor(time) },
};

/** Go's `time.Time`, as a `Date`: zero is the start of the year 1. JSON writes it in `format`, in UTC. */
export function time(format: TimeFormat = "rfc3339"): Kind<Date> {
  requireOneOf("kind.time", format, Object.keys(FORMATS));
  const conversion = FORMATS[format];
  const inner = () => conversion.wire as ElementKind;
  const converter: Converter = {
    encode: (value) => conversion.write(timeOf(value)),
    decode(wire, isStrict) {
      const date = new Date(conversion.read(wire as never, isStrict));
      if (Number.isNaN(date.getTime())) throw new RangeError(`${describe(wire)} does not fit a Date`);
      return date;
    },
    isZero: (value) => isDate(value) && value.getTime() === ZERO_TIME,
    isBuiltIn: true,
  };
  const zero = () => new Date(ZERO_TIME);
  return new ElementKind({ family: "custom", name: "time", size: 24, zero, inner, converter });
}

function isDate(value: unknown): value is Date {
  return value instanceof Date || tagOf(value as object) === "Date";
}

function timeOf(value: unknown): number {
  if (!isDate(value)) throw new TypeError(`expected a Date, got ${describe(value)}`);
  if (Number.isNaN(value.getTime())) throw new RangeError("JSON has no invalid Date");
  return value.getTime();
}

function isoText(time: number): string {
  const text = new Date(time).toISOString();
  if (text[0] === "+" || text[0] === "-") throw new RangeError(`the year of ${text} is outside 0 to 9999`);
  return text;
}

function readSeconds(seconds: number): number {
  // Rounded first, since 1.001 * 1000 is just under 1001.
  const nearest = Math.round(seconds * 1000);
  return nearest / 1000 > seconds ? nearest - 1 : nearest;
}

function readDate(text: string): number {
  const time = startOfDay(text);
  if (Number.isNaN(time)) throw new TypeError(`${describe(text)} is not a date such as "2006-01-02"`);
  return time;
}

/** NaN if there is no such day. `Date.parse` would take February 30 for a day in March. */
function startOfDay(text: string): number {
  const [, year, month, day] = DAY.exec(text) ?? [];
  const date = new Date(0);
  const time = date.setUTCFullYear(Number(year), Number(month) - 1, Number(day));
  return date.getUTCMonth() === Number(month) - 1 ? time : NaN;
}

function readTimestamp(text: string, isStrict: boolean): number {
  const [, day = "", hours = "", minutes, seconds, point, fraction = "", sign, zoneHours = 0, zoneMinutes = 0] =
    TIMESTAMP.exec(text) ?? [];
  // `encoding/json` lets through a few forms that RFC 3339 does not.
  const slack = isStrict ? 0 : 1;
  const isAllowed =
    (!isStrict || (hours.length === 2 && point !== ",")) &&
    Number(hours) < 24 &&
    Number(minutes) < 60 &&
    Number(seconds) < 60 &&
    Number(zoneHours) < 24 + slack &&
    Number(zoneMinutes) < 60 + slack;
  const zone = (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === "-" ? -1 : 1);
  const milliseconds = Number(seconds) * 1000 + Number(fraction.slice(0, 3).padEnd(3, "0"));
  const time = startOfDay(day) + (Number(hours) * 60 + Number(minutes) - zone) * MINUTE + milliseconds;
  if (isAllowed && !Number.isNaN(time)) return time;
  throw new TypeError(`${describe(text)} is not an RFC 3339 time such as "2006-01-02T15:04:05Z"`);
}
