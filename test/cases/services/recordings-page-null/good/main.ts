import { RecordingStore } from "./recordings.js";
import { Server } from "./server.js";

const store = new RecordingStore({ query: async () => Object.assign([], { close() {} }) });
console.log(await new Server(store).listRecordings(new URLSearchParams()));
