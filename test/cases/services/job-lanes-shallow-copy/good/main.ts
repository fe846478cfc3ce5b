import { Scheduler } from "./scheduler.js";
import type { Step } from "./types.js";

const note =
  (text: string): Step =>
  (job) =>
    void job.notes.push(text);
const scheduler = new Scheduler();
for (const text of ["log", "time", "retry"]) scheduler.use(note(text));
const mail = scheduler.lane("mail/");
const billing = scheduler.lane("billing/");
mail.use(note("throttle"));
billing.use(note("audit"));
mail.register("digest", note("send"));
console.log(scheduler.run("mail/digest"));
