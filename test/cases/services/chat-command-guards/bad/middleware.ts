import { len, type Slice } from "eslint-plugin-slicecheck/runtime";

export interface Message {
  sender: string;
  text: string;
}
export type Command = (message: Message) => string;
export type Middleware = (next: Command) => Command;

export function wrap(command: Command, chain: Slice<Middleware>): Command {
  for (let i = len(chain) - 1; i >= 0; i--) command = chain.get(i)(command);
  return command;
}

export const only =
  (...senders: string[]): Middleware =>
  (next) =>
  (message) =>
    senders.includes(message.sender) ? next(message) : "not allowed";

export const trimmed: Middleware = (next) => (message) => next({ ...message, text: message.text.trim() });
