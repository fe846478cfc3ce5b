import { StoreClient } from "./client.js";

const client = new StoreClient(async (method, url) => console.log(method, url), { STORE_KEY: "k", STORE_REGION: "eu" });
const invoices = client.bucket("invoices");
const avatars = client.bucket("avatars");
await invoices.put("march.pdf");
await avatars.put("ada.png");
