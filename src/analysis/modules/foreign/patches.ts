/** A node of any parser's tree. */
export interface Loose {
  [key: string]: unknown;
  type: string;
  range: [number, number];
  loc: object;
  parent?: Loose;
}

export const isLoose = (value: unknown): value is Loose => typeof (value as Partial<Loose> | null)?.type === "string";

export const nodesAt = (node: Loose | undefined, key: string): Loose[] => [node?.[key]].flat().filter(isLoose);

export const nodeAt = (node: Loose | undefined, key: string): Loose | undefined => nodesAt(node, key)[0];

/** Changes to a tree that other plugins' rules share, kept as a list so that they can be taken back. */
export class Patches {
  private readonly changes: [node: Loose, fields: Record<string, unknown>][] = [];

  set(node: Loose, fields: Record<string, unknown>): void {
    this.changes.push([node, fields]);
  }

  /** Puts `replacement` where `node` is. */
  replace(node: Loose, replacement: Loose): void {
    const { parent } = node;
    if (!parent) return;
    this.set(replacement, { parent });
    for (const [key, value] of Object.entries(parent)) {
      if (value === node) this.set(parent, { [key]: replacement });
      // A list is patched by index, so that two replacements in it do not undo each other.
      else if (Array.isArray(value) && value.includes(node))
        this.set(value as unknown as Loose, { [value.indexOf(node)]: replacement });
    }
  }

  during<T>(work: () => T): T {
    const undo: (() => void)[] = [];
    try {
      for (const [node, fields] of this.changes) {
        for (const [key, value] of Object.entries(fields)) {
          const old = node[key];
          undo.push(key in node ? () => (node[key] = old) : () => delete node[key]);
          node[key] = value;
        }
      }
      return work();
    } finally {
      for (const step of undo.reverse()) step();
    }
  }
}

/** A new node at the place of another. It becomes the parent of the new nodes among its fields. */
export function build(place: Pick<Loose, "range" | "loc">, type: string, fields: Record<string, unknown>): Loose {
  const node: Loose = { type, ...fields, range: place.range, loc: place.loc };
  for (const key in fields) for (const child of nodesAt(node, key)) child.parent ??= node;
  return node;
}
