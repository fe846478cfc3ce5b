import { append, appendAll, clone, len, nil, removeWhere, type Slice } from "eslint-plugin-slicecheck/runtime";

export interface Subscription<E> {
  readonly priority: number;
  readonly listener: (event: E) => void;
  active: boolean;
}

/** The list is never changed in place, so a loop over it may outlive a change. */
export class Topic<E> {
  private subscriptions = nil<Subscription<E>>();

  get isIdle(): boolean {
    return len(this.subscriptions) === 0;
  }

  add(subscription: Subscription<E>): void {
    const old = this.subscriptions;
    let at = len(old);
    while (at > 0 && old.get(at - 1).priority < subscription.priority) at--;
    const head = append(old.slice(0, at, at), subscription);
    this.subscriptions = appendAll(head, old.slice(at));
  }

  drop(subscription: Subscription<E>): void {
    subscription.active = false;
    this.subscriptions = removeWhere(clone(this.subscriptions), (other) => other === subscription);
  }

  deliver(event: E): Slice<Error> {
    let errors = nil<Error>();
    for (const subscription of this.subscriptions) {
      if (!subscription.active) continue;
      try {
        subscription.listener(event);
      } catch (error) {
        errors = append(errors, error as Error);
      }
    }
    return errors;
  }
}
