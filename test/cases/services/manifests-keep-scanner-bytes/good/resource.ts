import { bytesOf, type Slice } from "eslint-plugin-slicecheck/runtime";

export class Resource {
  constructor(
    readonly id: string,
    readonly origin: string,
    private readonly definition: Slice<number>,
  ) {}

  text(): string {
    return new TextDecoder().decode(bytesOf(this.definition));
  }
}

export function parseResource(origin: string, definition: Slice<number>): Resource | undefined {
  const id = /^name: (\w+)/.exec(new TextDecoder().decode(bytesOf(definition)))?.[1];
  return id === undefined ? undefined : new Resource(id, origin, definition);
}
