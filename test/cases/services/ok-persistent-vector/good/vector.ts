import { append, appendAll, clip, empty, grow, len, nil, sliceOf, type Slice } from "eslint-plugin-slicecheck/runtime";

const WIDTH = 4;

type Branch<T> = { leaf: Slice<T> } | { children: Slice<Branch<T>> };

function replaced<T>(items: Slice<T>, at: number, item: T): Slice<T> {
  if (at === len(items)) return append(clip(items), item);
  const result = appendAll(items.slice(0, 0, 0), items);
  result.set(at, item);
  return result;
}

function withLeaf<T>(node: Branch<T> | undefined, span: number, index: number, leaf: Slice<T>): Branch<T> {
  if (span === WIDTH) return { leaf };
  const children = node && "children" in node ? node.children : nil<Branch<T>>();
  const inner = span / WIDTH;
  const at = Math.floor(index / inner);
  return { children: replaced(children, at, withLeaf(children.at(at), inner, index % inner, leaf)) };
}

export class Vector<T> {
  constructor(
    private readonly root?: Branch<T>,
    private readonly span = WIDTH,
    private readonly stored = 0,
    private readonly tail: Slice<T> = nil(),
  ) {}

  get size(): number {
    return this.stored + len(this.tail);
  }

  private leafAt(index: number): Slice<T> {
    if (index >= this.stored) return this.tail;
    let node = this.root!;
    for (let span = this.span / WIDTH; "children" in node; span /= WIDTH) {
      node = node.children.get(Math.floor(index / span) % WIDTH);
    }
    return node.leaf;
  }

  item(index: number): T {
    return this.leafAt(index).get(index % WIDTH);
  }

  updated(index: number, item: T): Vector<T> {
    if (index >= this.size) throw new RangeError(`no item ${index}`);
    const leaf = replaced(this.leafAt(index), index % WIDTH, item);
    if (index >= this.stored) return new Vector(this.root, this.span, this.stored, leaf);
    return new Vector(withLeaf(this.root, this.span, index, leaf), this.span, this.stored, this.tail);
  }

  pushed(items: Iterable<T>): Vector<T> {
    let { root, span, stored } = this;
    // The first append copies the tail. From then on it is ours.
    let tail = clip(this.tail);
    for (const item of items) {
      if (len(tail) === WIDTH) {
        if (root && stored === span) {
          root = { children: sliceOf(root) };
          span *= WIDTH;
        }
        root = withLeaf(root, span, stored, tail);
        stored += WIDTH;
        tail = nil();
      }
      tail = append(tail, item);
    }
    return new Vector(root, span, stored, tail);
  }

  toSlice(): Slice<T> {
    let all = grow(empty<T>(), this.size);
    for (let index = 0; index < this.size; index += WIDTH) all = appendAll(all, this.leafAt(index));
    return all;
  }
}
