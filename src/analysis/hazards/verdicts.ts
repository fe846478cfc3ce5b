import type { Certainty, Finding, NoRepair, Related, Repair, RuleName } from "../findings.js";
import type { Observations } from "../heap/observations.js";
import { reaches } from "../heap/reach.js";
import type { Store, Window } from "../heap/storage.js";
import type { Frame, Site } from "../heap/values.js";
import type { Node } from "../ir/ops.js";
import type { Module } from "../modules/module.js";
import type { SourceCode } from "../repairs/source.js";

const MAX_NAME_LENGTH = 48;

/** Collects the findings of one file. A node gets one report, from the judge that comes first. */
export class Verdicts {
  readonly findings: Finding[] = [];
  /** The appends, and calls of wrappers, that are there to fill what their slice was cut from. */
  readonly cursors: Set<Node> = new Set();
  private readonly taken = new Set<Node>();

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

  isHere(site: Site | undefined): site is Site {
    return site?.frame.module === this.main;
  }

  /** The site itself, or else the call in this file that leads to it. */
  here(site: Site | undefined): Site | undefined {
    while (site && site.frame.module !== this.main) site = site.frame.call;
    return site;
  }

  related(site: Site | undefined, label: string): Related | undefined {
    const node = this.here(site)?.node;
    return node && { loc: node.loc, label };
  }

  /** "on line 4", or where that is not in this file, `otherwise`. */
  place(site: Site | undefined, otherwise: string): string {
    const node = this.here(site)?.node;
    return node ? `on line ${node.loc.start.line}` : otherwise;
  }

  /** An expression as a message shows it: on one line, and short. */
  text(node: Node): string {
    const text = this.source.getText(node).replace(/\s*\n\s*/g, " ");
    return text.length > MAX_NAME_LENGTH ? `${text.slice(0, MAX_NAME_LENGTH - 1)}…` : text;
  }

  nameOf(window: Window): string {
    const made = window.step?.site ?? window.store.site;
    return (
      window.name ??
      (this.isHere(made) ? this.text(made.node) : window.step ? this.nameOf(window.step.from) : "the slice")
    );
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
