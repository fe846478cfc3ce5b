import { append, empty, len } from "eslint-plugin-slicecheck/runtime";
import type { Notice, Run } from "./model.js";

export function noticeFor(run: Run): Notice {
  const notice: Notice = { run: run.number, failed: empty(), fixed: empty() };
  let failed = notice.failed;
  for (const task of run.tasks.values()) {
    if (task.exitCode !== 0) {
      const failed = append(notice.failed, task.name); // expect: no-lost-append|no-discarded-append
      if (len(failed) > 50) break;
    } else if (task.wasFailing) {
      notice.fixed = append(notice.fixed, task.name);
    }
  }
  return { ...notice, failed };
}
