// Packs the built plugin and its runtime, and prints the two paths: npm run tarballs -- [folder]
import { packFolder, packRuntime, ROOT } from "./pack-runtime.js";

const destination = process.argv[2] ?? ".";
console.log(packFolder(ROOT, destination));
console.log(packRuntime(destination));
