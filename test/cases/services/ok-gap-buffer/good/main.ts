import { Editor } from "./editor.js";

const editor = new Editor();
editor.replace(0, 0, "hello world");
editor.replace(0, 5, "goodbye");
editor.replace(7, 0, ",");
console.log(editor.text());
editor.undo();
console.log(editor.text());
editor.redo();
editor.replace(9, 5, "moon");
console.log(editor.text());
