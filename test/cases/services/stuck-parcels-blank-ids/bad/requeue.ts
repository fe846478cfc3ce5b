import { append, kind, len, make } from "eslint-plugin-slicecheck/runtime";
import type { Deliveries, JobQueue } from "./ports.js";

export async function requeueStuck(
  deliveries: Deliveries,
  queue: JobQueue,
  warn: (text: string) => void,
): Promise<void> {
  const stuck = await deliveries.stuck();
  const ids = (() => {
    let list = make(kind.string, len(stuck)); // expect: no-make-then-append
    for (let i = 0; i < len(stuck); i++) list = append(list, stuck.get(i).id); // expect: no-make-then-append
    return list;
  })();
  await queue.cancel(ids).catch((error: Error) => warn(error.message));
  for (const { id, depot } of stuck) {
    await queue.enqueue(id, `retry from ${depot}`).catch((error: Error) => warn(error.message));
  }
}
