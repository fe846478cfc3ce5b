import { append, isNil, kind, len, make, nil, type Slice } from "eslint-plugin-slicecheck/runtime";
import { ConnectionPool, type Connection } from "./pool.js";

export async function runAll<T>(
  pool: ConnectionPool,
  jobs: Slice<T>,
  size: number,
  work: (connection: Connection, part: Slice<T>) => Promise<string>,
): Promise<string> {
  const count = Math.ceil(len(jobs) / size);
  const results = make(kind.string, count);
  let errors = nil(kind.string);
  let running = nil<Promise<void>>();
  for (let i = 0; i < count; i++) {
    const end = Math.min(len(jobs), (i + 1) * size);
    const part = jobs.slice(i * size, end, end);
    const run = async () => {
      const connection = await pool.acquire(`part ${i}`);
      try {
        results.set(i, await work(connection, part));
      } finally {
        pool.release(connection, i);
      }
    };
    running = append(
      running,
      run().catch((error: Error) => void (errors = append(errors, error.message))),
    );
  }
  await Promise.all(running);
  return JSON.stringify(isNil(errors) ? { results } : { results, errors });
}
