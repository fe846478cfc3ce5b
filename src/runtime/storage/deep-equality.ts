import type { Span } from "./span.js";

const HIDDEN = { enumerable: false };
const COMPARABLE: Record<string, PropertyDescriptor> = {
  store: HIDDEN,
  offset: HIDDEN,
  count: HIDDEN,
  capacity: HIDDEN,
  elements: {
    enumerable: true,
    get(this: Span) {
      return this.store.isNil ? null : this.toArray();
    },
  },
};

/**
 * Makes deep-equality functions compare slices by their elements and nil-ness, as `reflect.DeepEqual` does.
 *
 * They compare own enumerable properties, which would bring in the capacity and the rest of the store. Defining
 * other properties on every header would make `append` many times slower. But these functions first ask both values
 * what they are, through `constructor` (vitest) or `Symbol.toStringTag` (node:assert), so it is done at that moment.
 * One that does not ask compares the whole header: too strict, but never too lax.
 */
export function exposeToDeepEquality(headerClass: { prototype: object }): void {
  const exposingGetter = (answer: unknown): PropertyDescriptor => ({
    configurable: true,
    get(this: object) {
      const isFresh = Object.hasOwn(this, "store") && !Object.hasOwn(this, "elements");
      if (isFresh && Object.isExtensible(this)) Object.defineProperties(this, COMPARABLE);
      return answer;
    },
  });
  Object.defineProperties(headerClass.prototype, {
    constructor: exposingGetter(headerClass),
    [Symbol.toStringTag]: exposingGetter("Slice"),
  });
}
