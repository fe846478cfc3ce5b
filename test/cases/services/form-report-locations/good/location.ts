import { append, clip, nil, type Slice } from "eslint-plugin-slicecheck/runtime";

export class Location {
  constructor(readonly steps: Slice<string | number> = nil()) {}

  at(...steps: (string | number)[]): Location {
    return new Location(append(clip(this.steps), ...steps));
  }

  toString(): string {
    return `$.${this.steps.join(".")}`;
  }
}
