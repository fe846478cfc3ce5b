import { Register } from "./register.js";

const register = new Register();
register.restore('[{"surname":"Okoye","pets":[{"name":"Rex","rehomed":true},{"name":"Tib"}]}]');
console.log(register.nightly(), register.reminders());
