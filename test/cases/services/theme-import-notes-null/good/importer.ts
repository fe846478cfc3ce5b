export interface Archive {
  name: string;
  entries: string[];
}

export interface Registry {
  has(entry: string): boolean;
  save(entry: string): Promise<void>;
}

export async function importEntries(
  archive: Archive,
  registry: Registry,
  note: (text: string) => void,
): Promise<number> {
  let saved = 0;
  for (const entry of archive.entries) {
    if (registry.has(entry)) {
      note(`${entry} exists, and was kept`);
      continue;
    }
    await registry.save(entry);
    saved++;
  }
  return saved;
}
