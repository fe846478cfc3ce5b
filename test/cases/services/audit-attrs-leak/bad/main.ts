import { Issuer } from "./issuer.js";
import { Logger } from "./logger.js";
import { textSink } from "./sink.js";

const broken = { sign: () => Promise.reject(new Error("offline")) };
await new Issuer(new Logger(textSink), broken, { sign: async () => "0a1" }).issue("17", "a.example");
