import { diffCommand } from "./command.js";

const settings = (cpu: number, disk: number) => JSON.stringify({ pods: [{ limits: { cpu, disk } }] });
diffCommand(settings(1, 10), settings(2, 20), (line) => console.log(line));
