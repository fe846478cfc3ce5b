import type { PortRange } from "./store.js";

export class Leases {
  private readonly holders = new Map<number, string>();

  grant(port: number, holder: string): void {
    this.holders.set(port, holder);
  }

  async revokeWithin({ first, last }: PortRange): Promise<void> {
    for (const port of [...this.holders.keys()]) if (port >= first && port <= last) this.holders.delete(port);
  }
}
