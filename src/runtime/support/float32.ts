/** The float32 nearest to a decimal number. `Math.fround(Number(text))` rounds twice, which can miss it. */
export function parseFloat32(text: string): number {
  const double = Number(text);
  const size = Math.abs(double);
  // Past the largest float32, the next step up stands for infinity.
  const nearest = Math.min(Math.fround(size), 2 ** 128);
  const other = 2 * size - nearest;
  const isHalfway = other !== nearest && size < 2 ** 128 && Math.fround(other) === other;
  const side = isHalfway ? compareExactly(text, size) : 0;
  if (side === 0) return Math.fround(double);
  return Math.sign(double) * Math.fround(side > 0 ? Math.max(nearest, other) : Math.min(nearest, other));
}

/** The number with the fewest digits that rounds to the same float32: 0.1, not 0.10000000149011612. */
export function shortestFloat32(value: number): number {
  const rounded = Math.fround(value);
  if (rounded === 0 || !Number.isFinite(rounded)) return rounded;
  const size = Math.abs(rounded);
  // Six digits are coarser than a normal float32, so a shorter form shows there as trailing zeros.
  for (let count = size < 2 ** -126 ? 1 : 6; ; count++) {
    const [mantissa, exponent] = size.toExponential(count - 1).split("e") as [string, string];
    const digits = Number(mantissa.replace(".", ""));
    const power = Number(exponent) - count + 1;
    // `toExponential` rounds a tie up, and Go rounds it to even.
    const half = `${digits * 10 - 5}e${power - 1}`;
    const isOddTie = digits % 2 === 1 && Number(half) === size && compareExactly(half, size) === 0;
    // Above a power of two the floats are further apart, so the second nearest may fit where the nearest does not.
    for (const candidate of [isOddTie ? digits - 1 : digits, isOddTie ? digits : digits + 1]) {
      const text = `${candidate}e${power}`;
      if (parseFloat32(text) === size) return Math.sign(rounded) * Number(text);
    }
  }
}

/** A float32, or a number halfway between two, is a whole multiple of 2 to the minus this. */
const FINEST_BITS = 150;

/** Whether the size of a decimal is below, at or above `size`, which it must be very near. */
function compareExactly(text: string, size: number): number {
  const significant = (digits: string) => digits.replace(/^[-+0.]+|\.|e.*/gi, "");
  const written = significant(text);
  const exact = significant(String(BigInt(size * 2 ** FINEST_BITS) * 5n ** BigInt(FINEST_BITS)));
  const width = Math.max(written.length, exact.length);
  const [a, b] = [written.padEnd(width, "0"), exact.padEnd(width, "0")];
  // A 9 beside a 1 is 0.999... beside 1.000...
  if (a[0] === "9" && b[0] === "1") return -1;
  return a < b ? -1 : Number(a > b);
}
