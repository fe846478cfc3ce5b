import { PolicyStore } from "./store.js";

export class AdminApi {
  constructor(private readonly store: PolicyStore) {}

  async getPolicy(name: string): Promise<Response> {
    const policy = await this.store.load(name);
    if (!policy) return new Response("no such policy", { status: 404 });
    return Response.json(policy); // expect: no-nil-json
  }
}
