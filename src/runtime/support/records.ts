/** Sets an own property. Plain assignment would take a `__proto__` key as the prototype. */
export function setOwn(record: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== "__proto__") record[key] = value;
  else Object.defineProperty(record, key, { value, writable: true, enumerable: true, configurable: true });
}

/** Reads a field, inherited getters included, but never a member of `Object.prototype` such as `constructor`. */
export function readField(record: object, key: string): unknown {
  if (key in Object.prototype && !Object.hasOwn(record, key)) return undefined;
  return (record as Record<string, unknown>)[key];
}
