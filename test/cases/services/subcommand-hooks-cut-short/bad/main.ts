import { Program } from "./program.js";

const say = (text: string) => () => console.log(text);
const program = new Program();
program.root.before(say("read config"), say("log in"));
program.root.group("db", say("connect")).command("drop", say("dropped"));
program.run("db drop");
