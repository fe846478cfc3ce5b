import { Comments } from "./comments.js";
import { Tickets } from "./tickets.js";

const tickets = new Tickets();
for (const user of ["ann", "bo", "cy"]) tickets.watch(7, user);
const comments = new Comments(tickets, { send: async (to, text) => console.log(to.join(), text) });
await comments.post(7, "ann", "any news?");
await comments.post(7, "bo", "fixed");
