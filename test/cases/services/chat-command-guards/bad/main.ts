import { sliceOf } from "eslint-plugin-slicecheck/runtime";
import { Bot } from "./bot.js";
import { only, trimmed } from "./middleware.js";

const bot = new Bot();
for (let i = 0; i < 3; i++) bot.use(trimmed);
bot.on("/shutdown", () => "shutting down", sliceOf(only("root")));
bot.on("/menu", () => "soup", sliceOf(only("root", "guest")));
console.log(bot.receive({ sender: "guest", text: "/shutdown" }));
