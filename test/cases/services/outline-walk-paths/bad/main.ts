import { Outline } from "./document.js";
import { ConsoleJournal } from "./journal.js";

const outline = new Outline(new ConsoleJournal());
outline.touch("manual/setup/linux/apt");
outline.touch("manual/setup/linux/snap");
await outline.commit();
