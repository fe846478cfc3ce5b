import { StatusStorage } from "./storage.js";

export function startSandbox(storage: StatusStorage): void {
  storage.update((status) => {
    if (status.state !== "created") throw new Error(`cannot start a sandbox that is ${status.state}`);
    return { ...status, state: "running" };
  });
}

export function inspectSandbox(storage: StatusStorage): string {
  const { state, limits } = storage.read();
  return `${state}, devices: ${limits?.devices.join(",") ?? "any"}`;
}
