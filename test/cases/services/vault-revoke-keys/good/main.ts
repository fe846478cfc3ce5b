import { sliceOf } from "eslint-plugin-slicecheck/runtime";
import { VaultHeader } from "./header.js";
import { parseRecipients } from "./keys.js";
import { rotate } from "./rotate.js";

const header = new VaultHeader(sliceOf({ scheme: "pgp", recipients: parseRecipients("a1,b2,c3,d4") }));
console.log(rotate(header, { revoke: "a1,b2" }));
