export class Scoreboard {
  private readonly heap: WebAssembly.Memory;

  constructor(exports: WebAssembly.Exports) {
    this.heap = exports.memory as WebAssembly.Memory;
  }

  record(player: number, points: number): void {
    new DataView(this.heap.buffer).setInt32(player * 4, points, true);
  }
}

// A module that exports a memory of one page, and reserve(pages), which grows it.
const code = new Uint8Array([
  0, 97, 115, 109, 1, 0, 0, 0, 1, 6, 1, 96, 1, 127, 1, 127, 3, 2, 1, 0, 5, 3, 1, 0, 1, 7, 20, 2, 6, 109, 101, 109, 111,
  114, 121, 2, 0, 7, 114, 101, 115, 101, 114, 118, 101, 0, 0, 10, 8, 1, 6, 0, 32, 0, 64, 0, 11,
]);
const { exports: wasm } = new WebAssembly.Instance(new WebAssembly.Module(code));
const board = Reflect.construct(Scoreboard, [wasm]);
Reflect.apply(wasm.reserve as Function, undefined, [1]);
board.record(2, 40);
console.log(new Int32Array((wasm.memory as WebAssembly.Memory).buffer, 0, 3).join());
