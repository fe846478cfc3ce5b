import { install } from "./install.js";

const needs: Record<string, string[]> = { maps: ["ui", "ui-legacy", "geo"] };
await install({ getMany: async (ids) => [...ids].map((id) => ({ id, needs: needs[id] ?? [] })) }, "maps", new Set());
