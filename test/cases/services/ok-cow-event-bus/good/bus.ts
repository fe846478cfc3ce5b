import { append, appendAll, clear, kind, len, make, nil, sort, type Slice } from "eslint-plugin-slicecheck/runtime";
import { Topic } from "./topic.js";

interface Posted<E> {
  name: string;
  event: E;
}

export class Bus<E> {
  private readonly topics = new Map<string, Topic<E>>();
  private queue = nil<Posted<E>>();
  private failures = nil<Error>();
  private draining = false;

  on(name: string, listener: (event: E) => void, priority = 0): () => void {
    const topic = this.topics.get(name) ?? new Topic<E>();
    this.topics.set(name, topic);
    const subscription = { priority, listener, active: true };
    topic.add(subscription);
    return () => {
      if (!subscription.active) return;
      topic.drop(subscription);
      if (topic.isIdle) this.topics.delete(name);
    };
  }

  once(name: string, listener: (event: E) => void): void {
    const off = this.on(name, (event) => {
      off();
      listener(event);
    });
  }

  post(name: string, event: E): void {
    this.queue = append(this.queue, { name, event });
    if (this.draining) return;
    this.draining = true;
    for (let i = 0; i < len(this.queue); i++) {
      const next = this.queue.get(i);
      const errors = this.topics.get(next.name)?.deliver(next.event);
      if (errors) this.failures = appendAll(this.failures, errors);
    }
    clear(this.queue);
    this.queue = this.queue.slice(0, 0);
    this.draining = false;
  }

  takeFailures(): Slice<Error> {
    const failures = this.failures;
    this.failures = nil();
    return failures;
  }

  health(): string {
    let names = make(kind.string, 0, this.topics.size);
    for (const name of this.topics.keys()) names = append(names, name);
    sort(names);
    const failures = this.failures.map((error) => error.message);
    return JSON.stringify(len(failures) > 0 ? { topics: names, failures } : { topics: names });
  }
}
