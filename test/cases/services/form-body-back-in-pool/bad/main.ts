import { FormClient } from "./client.js";

const client = new FormClient({
  connect: async (url) => ({ send: async (body) => console.log(url, new TextDecoder().decode(body)) }),
});
await Promise.all([client.post("/a", { user: "ann" }), client.post("/b", { user: "bob" })]);
