import { submit } from "./client.js";
import { ChecksumExecutor } from "./executor.js";
import { LedgerService } from "./service.js";

console.log(await submit(new LedgerService(new ChecksumExecutor()), "ann+5", "bo-5"));
