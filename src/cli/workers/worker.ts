// The entry of a worker process: answers one request at a time.
import { overlayFiles } from "../../analysis/index.js";
import { decode, splitBom } from "../../driver/encoding.js";
import { type Drafts, runTask, type Task } from "./tasks.js";

export interface Request {
  readonly task: Task;
  /** Sent only when they have changed. */
  readonly drafts?: Drafts;
}

let drafts: Drafts = new Map();

process.on("message", (request: Request) => {
  if (request.drafts) {
    drafts = request.drafts;
    overlayFiles(new Map(Array.from(drafts, ([file, bytes]) => [file, splitBom(decode(Buffer.from(bytes)).text)[1]])));
  }
  void runTask(request.task, drafts).then((outcome) => process.send!({ outcome }));
});
// An ESLint config may have left a timer or a server running.
process.on("disconnect", () => process.exit());
process.send!({ ready: true });
