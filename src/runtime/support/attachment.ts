/** Data hidden on an object, as in a `WeakMap`. With a key for every append or struct, a real one is many times slower. */
export interface Attachment<Key extends object, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): void;
}

/** A constructor that returns its argument makes a subclass put its private fields on that object. */
class Identity {
  constructor(target: object) {
    return target;
  }
}

export function attachment<Key extends object, Value>(): Attachment<Key, Value> {
  return class Holder extends Identity {
    #value: Value | undefined;

    static get(key: Key): Value | undefined {
      return #value in key ? key.#value : undefined;
    }

    static set(key: Key, value: Value): void {
      (#value in key ? key : new Holder(key)).#value = value;
    }
  };
}
