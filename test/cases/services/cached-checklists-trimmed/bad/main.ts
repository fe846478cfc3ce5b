import { Library } from "./library.js";
import { Scanner } from "./scanner.js";

const text = '[{"name":"base","checks":[{"id":"net","probes":["ports","tls"]}]}]';
const scanner = new Scanner(new Library(async () => text));
console.log(await scanner.scan(["tls"]));
console.log(await scanner.scan([]));
