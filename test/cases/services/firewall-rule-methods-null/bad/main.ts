import { AdminApi } from "./admin.js";
import { PolicyStore } from "./store.js";

const api = new AdminApi(new PolicyStore({ read: async () => '[{"pattern":"/status"}]' }));
console.log(await (await api.getPolicy("default")).text());
