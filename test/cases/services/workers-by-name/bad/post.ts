import { directory } from "./directory.js";

export function broadcast(to: number | string, letter: string): number {
  const actors = directory.lookUp(to);
  for (const actor of actors) actor.deliver(letter);
  return actors.length;
}
