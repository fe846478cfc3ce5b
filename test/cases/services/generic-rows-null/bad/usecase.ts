import type { Slice } from "eslint-plugin-slicecheck/runtime";
import type { Blocklist, BlocklistRepository } from "./repository.js";
import type { Transaction } from "./sql.js";

export class BlocklistUseCase {
  constructor(
    private readonly tx: Transaction,
    private readonly repository: BlocklistRepository,
  ) {}

  async visibleTo(role: string): Promise<Slice<Blocklist>> {
    if (role !== "analyst") throw new Error("forbidden");
    return this.repository.all(this.tx);
  }
}
