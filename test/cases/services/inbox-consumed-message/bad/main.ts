import { Inbox } from "./inbox.js";
import { runStep } from "./steps.js";

const inbox = new Inbox();
inbox.listen({ subscribe: (_, listener) => ["paid", "shipped"].forEach((body) => listener(body)) }, "orders");
for (const step of ['I receive "paid"', 'I receive "shipped"', "nothing else arrives"])
  console.log(await runStep(inbox, step));
