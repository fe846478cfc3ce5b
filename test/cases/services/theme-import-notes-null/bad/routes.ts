import { marshal } from "eslint-plugin-slicecheck/runtime";
import { ThemeEngine } from "./engine.js";
import type { Archive } from "./importer.js";

export interface Outgoing {
  writeHead(status: number, headers: Record<string, string>): void;
  end(body: string): void;
}

export function themeRoutes(engine: ThemeEngine) {
  return {
    async "POST /themes"(archive: Archive, response: Outgoing): Promise<void> {
      const { theme, saved, notes } = await engine.add(archive);
      response.writeHead(201, { "content-type": "application/json" });
      response.end(marshal({ doc: { theme, saved }, notes })); // expect: no-nil-json
    },
  };
}
