import { listBlocklists } from "./api.js";
import { SqlBlocklists } from "./repository.js";
import { BlocklistUseCase } from "./usecase.js";

const handler = listBlocklists(new BlocklistUseCase({ forEachRow: async () => {} }, new SqlBlocklists()));
await handler({ role: "analyst", send: (status, body) => console.log(status, body) });
