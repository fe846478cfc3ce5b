import { append, empty } from "eslint-plugin-slicecheck/runtime";
import { importEntries, type Archive, type Registry } from "./importer.js";

export class ImportResult {
  saved = 0;
  notes = empty<string>();

  constructor(readonly theme: string) {}
}

export class ThemeEngine {
  constructor(private readonly registry: Registry) {}

  async add(archive: Archive): Promise<ImportResult> {
    const result = new ImportResult(archive.name);
    result.saved = await importEntries(archive, this.registry, (text) => {
      result.notes = append(result.notes, text);
    });
    return result;
  }
}
