import { dirname, relative, sep } from "node:path";
import type { Certainty, Finding, NoRepair, Related, Repair, RuleName } from "../findings.js";
import type { Observations } from "../heap/observations.js";
import { reaches } from "../heap/reach.js";
import { lineage, type Store, type Window } from "../heap/storage.js";
import { callChain, only, type Frame, type Site } from "../heap/values.js";
import type { Node } from "../ir/ops.js";
import { nodesIn } from "../ir/syntax.js";
import type { Module } from "../modules/module.js";
import type { SourceCode } from "../repairs/source.js";

const MAX_NAME_LENGTH = 48;

/** Collects the findings of one file. A node gets one report, from the judge that comes first. */
export class Verdicts {
  readonly findings: Finding[] = [];
  /** The appends, and calls of wrappers, that are there to fill what their slice was cut from. */
  readonly cursors: Set<Node> = new Set();
  /** The writes that have been reported at another node, and the functions whose writes have been as a whole. */
  readonly explained: Set<Node> = new Set();
  private readonly taken = new Set<Node>();
  private names: ReadonlySet<string> | undefined;

  constructor(
    readonly source: SourceCode,
    readonly main: Module,
    readonly log: Observations,
  ) {}

  has(node: Node): boolean {
    return this.taken.has(node);
  }

  report(
    rule: RuleName,
    messageId: string,
    node: Node,
    data: Finding["data"],
    repair: Repair | NoRepair,
    related: readonly (Related | undefined)[] = [],
    certainty: Certainty = "certain",
  ): void {
    if (this.taken.has(node)) return;
    this.taken.add(node);
    const places = related.filter((it) => it !== undefined);
    this.findings.push({ rule, certainty, messageId, node, data, repair, related: places });
  }

  owns(node: Node): boolean {
    while (node.parent) node = node.parent;
    return node === this.main.ast;
  }

  isHere(site: Site | undefined): site is Site & { readonly here?: true } {
    return site?.frame.module === this.main;
  }

  /** The site itself, or else the call in this file that leads to it. */
  here(site: Site | undefined): Site | undefined {
    while (site && site.frame.module !== this.main) site = site.frame.call;
    return site;
  }

  /**
   * Where this file reports a fault that lies at `site`. A fault in another file is that file's to report, and only
   * if linting it would not show the fault does the call that leads there stand in.
   */
  answerFor(site: Site | undefined): Site | undefined {
    if (!site || site.frame.module === this.main) return site;
    return this.isLeftTo(site) ? undefined : this.here(site);
  }

  /** Linting the file that this site is in, or the one whose run reached it, shows what happened there. */
  isLeftTo({ time, frame }: Site): boolean {
    return time > this.log.witnessedFrom || this.log.sees(frame.module, this.main);
  }

  related(site: Site | undefined, label: string): Related | undefined {
    const path = this.isHere(site) ? undefined : site?.frame.module.path;
    return site && { loc: site.node.loc, label, ...(path && { path }) };
  }

  /** "on line 4" or "at store/users.ts:4", with the implementation that it is part of. With no site, `otherwise`. */
  place(site: Site | undefined, otherwise = "by the caller"): string {
    if (!site) return otherwise;
    const { node, frame } = site;
    const { line } = node.loc.start;
    const self = only(frame.self);
    const guessed = frame.call && callChain(frame.call).find((it) => it.implementation)?.implementation;
    if (frame.module === this.main) return `on line ${line}${guessed ? ` in \`${guessed}\`` : ""}`;
    const owner = (self?.kind === "thing" ? self.class?.node.id?.name : undefined) ?? guessed;
    const path = relative(dirname(this.main.path), frame.module.path).replaceAll(sep, "/");
    return `at ${path}:${line}${owner ? ` in \`${owner}\`` : ""}`;
  }

  /** An expression as a message shows it: on one line, and short. */
  text(node: Node, module = this.main): string {
    const text = module.text.slice(...node.range).replace(/\s*\n\s*/g, " ");
    if (text.length <= MAX_NAME_LENGTH) return text;
    const callee = node.type === "CallExpression" ? this.text(node.callee, module) : "…";
    return callee.endsWith("…") ? `${text.slice(0, MAX_NAME_LENGTH - 1)}…` : `${callee}(…)`;
  }

  /** What this file calls a slice, or else the expression that gave it. The name differs from `other` where it can. */
  nameOf(window: Window, other?: string): string {
    const line = lineage(window);
    const made = line.find(({ step }) => step?.by !== "join" && step?.by !== "keep");
    const site = made?.step?.site ?? window.store.site;
    const name = window.name ?? (window.step ? undefined : window.store.source?.name);
    if (name !== undefined && name !== other && this.knows(name)) return name;
    const field = made?.likeness?.field;
    if (site?.node.type === "SpreadElement" && field)
      return `${this.text(site.node.argument, site.frame.module)}.${field}`;
    if (this.isHere(site)) return this.text(site.node);
    const seen = this.expressionFor(window, other);
    if (seen !== undefined) return seen;
    const named = line.find((it) => it.name !== undefined && it.name !== other)?.name;
    return named ?? (site ? this.text(site.node, site.frame.module) : (name ?? other ?? "this"));
  }

  /** A name that another file gave a slice means nothing to the reader of this one. */
  private knows(name: string): boolean {
    this.names ??= new Set(
      [...nodesIn(this.main.ast)].flatMap((it) =>
        it.type === "Identifier" ? it.name : it.type === "PrivateIdentifier" ? `#${it.name}` : [],
      ),
    );
    const [first, ...keys] = name.split(".");
    // A variable of the same name is not that field.
    if (first === "this") return this.main.text.includes(`this.${keys[0]}`);
    return this.names.has(keys.at(-1) ?? name) || this.names.has(first!);
  }

  /** The first expression that gave a window, in this file if there is one. */
  private expressionFor(window: Window, other: string | undefined): string | undefined {
    let elsewhere: string | undefined;
    for (const [node, moments] of this.log.values) {
      const module = /Expression$|^Identifier$/.test(node.type)
        ? moments.find((it) => it.window === window)?.frame.module
        : undefined;
      const text = module && (node.type === "Identifier" ? node.name : this.text(node, module));
      if (module === this.main && text !== other) return text;
      if (text !== other) elsewhere ??= text;
    }
    return window.name === undefined ? elsewhere : undefined;
  }
}

/** The position of the argument through which a function got at a store, or -1. */
export const argumentWith = (frame: Frame, store: Store): number =>
  frame.args.findIndex((arg) => reaches([arg], (atom) => atom.kind === "window" && atom.store === store));

/** Leaves each helper that only did what it was asked to with an argument that `since` made. */
export function callLeadingTo(site: Site, store: Store, since: number): Site {
  while (site.frame.call && site.frame.start > since && argumentWith(site.frame, store) >= 0) site = site.frame.call;
  return site;
}
