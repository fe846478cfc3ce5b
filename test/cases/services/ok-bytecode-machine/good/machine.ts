import { append, kind, len, make, type Slice } from "eslint-plugin-slicecheck/runtime";
import { CALL, JUMP_IF_ZERO, PUSH, type Chunk } from "./compiler.js";

/** A builtin must not keep its arguments. */
type Builtin = (args: Slice<number>) => number;

const BUILTINS: Record<string, Builtin> = {
  sum(args) {
    let total = 0;
    for (const value of args) total += value;
    return total;
  },
  less: (args) => Number(len(args) === 2 && args.get(0) < args.get(1)),
  count: (args) => len(args),
};

export class Machine {
  private stack = make(kind.float64, 0, 16);

  private pop(): number {
    const top = this.stack.get(len(this.stack) - 1);
    this.stack = this.stack.slice(0, len(this.stack) - 1);
    return top;
  }

  run({ code, names }: Chunk): number {
    this.stack = this.stack.slice(0, 0);
    for (let pc = 0; pc < len(code);) {
      const operand = code.get(pc + 1);
      switch (code.get(pc)) {
        case PUSH:
          this.stack = append(this.stack, operand);
          pc += 2;
          break;
        case CALL: {
          const base = len(this.stack) - code.get(pc + 2);
          const args = this.stack.slice(base);
          const result = BUILTINS[names.get(operand)](args);
          this.stack = append(this.stack.slice(0, base), result);
          pc += 3;
          break;
        }
        case JUMP_IF_ZERO:
          pc = this.pop() === 0 ? operand : pc + 2;
          break;
        default:
          pc = operand;
      }
    }
    return this.pop();
  }
}
