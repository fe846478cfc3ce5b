import { empty, kind, orEmpty, unmarshal } from "eslint-plugin-slicecheck/runtime";
import { forgetRehomed } from "./cleanup.js";
import { Household } from "./model.js";

export class Register {
  private households = empty(Household);

  restore(text: string): void {
    this.households = orEmpty(unmarshal(text, kind.slice(Household)));
  }

  nightly(): string {
    return `${forgetRehomed(this.households)} forgotten`; // expect: no-lost-append|no-stale-slice|no-append-aliasing|no-alias-mutation
  }

  reminders(): string[] {
    const letters: string[] = [];
    for (const { surname, pets } of this.households) {
      for (const pet of pets) letters.push(`${surname}: ${pet.name} is due`);
    }
    return letters;
  }
}
