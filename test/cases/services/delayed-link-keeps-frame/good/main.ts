import { from, kind } from "eslint-plugin-slicecheck/runtime";
import { DelayedLink } from "./delayed.js";
import { LoggingLink } from "./link.js";
import { Session } from "./session.js";

new Session(new DelayedLink(new LoggingLink(), 1)).send(from([10, 20, 30, 40, 50], kind.byte));
