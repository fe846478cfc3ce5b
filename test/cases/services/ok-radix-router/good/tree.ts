import { append, copy, insert, kind, len, nil, sliceOf, type Slice } from "eslint-plugin-slicecheck/runtime";

export interface Param {
  name: string;
  value: string;
}

export class RouteNode<T> {
  private firsts = nil(kind.string);
  private children = nil<RouteNode<T>>();
  private wildcard?: { name: string; node: RouteNode<T> };
  value?: T;

  constructor(private prefix: string) {}

  add(pattern: string, value: T): void {
    if (pattern === "") {
      this.value = value;
      return;
    }
    if (pattern.startsWith(":")) {
      const end = (pattern + "/").indexOf("/");
      this.wildcard ??= { name: pattern.slice(1, end), node: new RouteNode<T>("") };
      return this.wildcard.node.add(pattern.slice(end), value);
    }
    const literal = pattern.split(":")[0];
    let at = 0;
    while (at < len(this.firsts) && this.firsts.get(at) < literal[0]) at++;
    if (at === len(this.firsts) || this.firsts.get(at) !== literal[0]) {
      this.firsts = append(this.firsts, "");
      copy(this.firsts.slice(at + 1), this.firsts.slice(at));
      this.firsts.set(at, literal[0]);
      this.children = insert(this.children, at, new RouteNode<T>(literal));
    }
    const child = this.children.get(at);
    let common = 0;
    while (common < literal.length && literal[common] === child.prefix[common]) common++;
    if (common < child.prefix.length) child.splitAt(common);
    child.add(pattern.slice(common), value);
  }

  private splitAt(at: number): void {
    const rest = new RouteNode<T>(this.prefix.slice(at));
    rest.firsts = this.firsts;
    rest.children = this.children;
    rest.wildcard = this.wildcard;
    rest.value = this.value;
    this.prefix = this.prefix.slice(0, at);
    this.firsts = sliceOf(rest.prefix[0]);
    this.children = sliceOf(rest);
    this.wildcard = this.value = undefined;
  }

  /** On a miss, `match.params` is as it was. */
  find(path: string, match: { params: Slice<Param> }): T | undefined {
    if (!path.startsWith(this.prefix)) return undefined;
    path = path.slice(this.prefix.length);
    if (path === "") return this.value;
    const at = this.firsts.indexOf(path[0]);
    const exact = at < 0 ? undefined : this.children.get(at).find(path, match);
    if (exact !== undefined || !this.wildcard) return exact;

    const end = (path + "/").indexOf("/");
    const mark = len(match.params);
    match.params = append(match.params, { name: this.wildcard.name, value: path.slice(0, end) });
    const found = this.wildcard.node.find(path.slice(end), match);
    if (found === undefined) match.params = match.params.slice(0, mark);
    return found;
  }
}
