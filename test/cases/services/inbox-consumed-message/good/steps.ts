import { len } from "eslint-plugin-slicecheck/runtime";
import { Inbox } from "./inbox.js";

export async function runStep(inbox: Inbox, step: string): Promise<string> {
  const awaited = /^I receive "(.*)"$/.exec(step);
  if (awaited) {
    await inbox.take(awaited[1]);
    return "passed";
  }
  if (step === "nothing else arrives") return len(inbox.waiting) === 0 ? "passed" : `${len(inbox.waiting)} left over`;
  return "undefined step";
}
