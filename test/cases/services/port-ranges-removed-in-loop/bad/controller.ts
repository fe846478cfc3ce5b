import { Leases } from "./leases.js";
import { RangeStore } from "./store.js";

export interface PoolSpec {
  name: string;
  blocks: [first: number, last: number][];
}

export class PoolController {
  constructor(
    private readonly store: RangeStore,
    private readonly leases: Leases,
  ) {}

  async apply(spec: PoolSpec): Promise<void> {
    const existing = this.store.rangesOf(spec.name); // expect: no-stale-slice
    for (const range of existing) { // expect: no-stale-slice
      if (spec.blocks.some(([first, last]) => first === range.first && last === range.last)) continue;
      this.store.drop(range); // expect: no-stale-slice
      await this.leases.revokeWithin(range);
    }
    for (const [first, last] of spec.blocks) {
      const isKnown = [...this.store.rangesOf(spec.name)].some((range) => range.first === first);
      if (!isKnown) this.store.add({ pool: spec.name, first, last });
    }
  }
}
