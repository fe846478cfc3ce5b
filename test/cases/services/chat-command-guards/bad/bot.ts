import { appendAll, len, nil, type Slice } from "eslint-plugin-slicecheck/runtime";
import { Group } from "./group.js";
import { wrap, type Command, type Message, type Middleware } from "./middleware.js";

export class Bot {
  private readonly everywhere = new Group();
  private readonly commands = new Map<string, Command>();

  use(...middleware: Middleware[]): void {
    this.everywhere.use(...middleware);
  }

  on(name: string, command: Command, chain: Slice<Middleware> = nil()): void {
    if (len(this.everywhere.middleware) > 0) {
      chain = appendAll(this.everywhere.middleware, chain); // expect: no-append-aliasing
    }
    this.commands.set(name, (message) => wrap(command, chain)(message));
  }

  receive(message: Message): string {
    const command = this.commands.get(message.text.split(" ")[0]);
    return command ? command(message) : "unknown command";
  }
}
