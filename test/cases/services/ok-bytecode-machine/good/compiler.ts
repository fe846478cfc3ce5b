import { append, clip, kind, len, nil, type Slice } from "eslint-plugin-slicecheck/runtime";

export type Expression =
  number | { call: string; args: Expression[] } | { test: Expression; then: Expression; otherwise: Expression };

export const PUSH = 0;
export const CALL = 1;
export const JUMP = 2;
export const JUMP_IF_ZERO = 3;

export interface Chunk {
  code: Slice<number>;
  names: Slice<string>;
}

class Compiler {
  code = nil(kind.int32);
  names = nil(kind.string);

  private intern(name: string): number {
    const at = this.names.indexOf(name);
    if (at >= 0) return at;
    this.names = append(this.names, name);
    return len(this.names) - 1;
  }

  private jump(op: number): number {
    this.code = append(this.code, op, -1);
    return len(this.code) - 1;
  }

  private land(operand: number): void {
    this.code.set(operand, len(this.code));
  }

  emit(expression: Expression): void {
    if (typeof expression === "number") {
      this.code = append(this.code, PUSH, expression);
    } else if ("call" in expression) {
      for (const argument of expression.args) this.emit(argument);
      this.code = append(this.code, CALL, this.intern(expression.call), expression.args.length);
    } else {
      const start = len(this.code);
      this.emit(expression.test);
      const test = this.code.slice(start);
      if (len(test) === 2 && test.get(0) === PUSH) {
        const taken = test.get(1) !== 0 ? expression.then : expression.otherwise;
        this.code = this.code.slice(0, start);
        return this.emit(taken);
      }
      const toElse = this.jump(JUMP_IF_ZERO);
      this.emit(expression.then);
      const toEnd = this.jump(JUMP);
      this.land(toElse);
      this.emit(expression.otherwise);
      this.land(toEnd);
    }
  }
}

export function compile(expression: Expression): Chunk {
  const compiler = new Compiler();
  compiler.emit(expression);
  return { code: clip(compiler.code), names: clip(compiler.names) };
}
