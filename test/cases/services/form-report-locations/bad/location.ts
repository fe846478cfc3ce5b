import { append, nil, type Slice } from "eslint-plugin-slicecheck/runtime";

export class Location {
  constructor(readonly steps: Slice<string | number> = nil()) {}

  at(...steps: (string | number)[]): Location {
    return new Location(append(this.steps, ...steps)); // expect: no-append-aliasing
  }

  toString(): string {
    return `$.${this.steps.join(".")}`;
  }
}
