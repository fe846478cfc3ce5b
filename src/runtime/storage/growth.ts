// Go 1.19's allocator on a 64-bit heap: a request is rounded up to a size class, or past those to whole pages.
const SIZE_CLASSES = [
  8, 16, 24, 32, 48, 64, 80, 96, 112, 128, 144, 160, 176, 192, 208, 224, 240, 256, 288, 320, 352, 384, 416, 448, 480,
  512, 576, 640, 704, 768, 896, 1024, 1152, 1280, 1408, 1536, 1792, 2048, 2304, 2688, 3072, 3200, 3456, 4096, 4864,
  5376, 6144, 6528, 6784, 6912, 8192, 9472, 9728, 10240, 10880, 12288, 13568, 14336, 16384, 18432, 19072, 20480, 21760,
  24576, 27264, 28672, 32768,
];
const PAGE_BYTES = 8192;
const DOUBLING_LIMIT = 256;

/** The capacity that Go's `append` gives a slice that needs room for `needed` elements. */
export function grownCapacity(capacity: number, needed: number, elementSize: number): number {
  // The common case: a small slice doubles, and every power of two from 8 bytes up is a size class.
  if (capacity < DOUBLING_LIMIT && needed === capacity + 1 && elementSize < DOUBLING_LIMIT) {
    const doubled = capacity + (capacity || 1);
    const bytes = doubled * elementSize;
    if (bytes >= 8 && (bytes & (bytes - 1)) === 0) return doubled;
  }
  return roundedCapacity(capacity, needed, elementSize);
}

function roundedCapacity(capacity: number, needed: number, elementSize: number): number {
  if (elementSize === 0) return needed;
  return Math.floor(allocatedBytes(wantedCapacity(capacity, needed) * elementSize) / elementSize);
}

function wantedCapacity(capacity: number, needed: number): number {
  if (needed > capacity * 2) return needed;
  if (capacity < DOUBLING_LIMIT) return capacity * 2;
  let wanted = capacity;
  while (wanted < needed) wanted += Math.floor((wanted + 3 * DOUBLING_LIMIT) / 4);
  return wanted;
}

function allocatedBytes(bytes: number): number {
  for (let index = 0; index < SIZE_CLASSES.length; index++) {
    const sizeClass = SIZE_CLASSES[index]!;
    if (sizeClass >= bytes) return sizeClass;
  }
  return Math.ceil(bytes / PAGE_BYTES) * PAGE_BYTES;
}
