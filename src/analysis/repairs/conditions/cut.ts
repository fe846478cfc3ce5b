import type { Moment, Observations } from "../../heap/observations.js";
import type { Step, Store, Window, Write } from "../../heap/storage.js";
import type { Site } from "../../heap/values.js";
import { argumentsOf } from "../../ir/idioms.js";
import type { Node } from "../../ir/ops.js";
import { outermost, unwrap } from "../../ir/syntax.js";

/** Windows on one side still share their storage. It is named by the run of the cut that made it; `undefined` is the original's. */
export type Side = Site | undefined;

/** How a `clip` or a `clone` around one expression would divide the windows that the machine saw. */
export class Cut {
  readonly moments: readonly Moment[];
  readonly stores: ReadonlySet<Store>;
  /** The call that has the expression as an argument. */
  readonly consumer: Node | undefined;
  private readonly node: Node;
  private readonly given: ReadonlySet<Window>;
  private readonly entries = new Map<Window, Window | undefined>();

  /** @param field The field that holds the slice, where `value` is a spread. */
  constructor(
    log: Observations,
    readonly copies: boolean,
    value: Node,
    private readonly field?: string,
  ) {
    this.node = unwrap(value);
    this.moments =
      value.type === "SpreadElement"
        ? log.likenesses
            .filter((it) => it.site.node === value && it.field === field)
            .map(({ original, site }) => ({ window: original, time: site.time }))
        : (log.values.get(this.node) ?? log.values.get(value) ?? []);
    this.given = new Set(this.moments.map(({ window }) => window));
    this.stores = new Set(this.moments.map(({ window }) => window.store));
    const { parent } = outermost(value);
    this.consumer = parent && argumentsOf(parent).includes(outermost(value)) ? parent : undefined;
  }

  /** The window that the expression's value became, if this one was made from that. */
  entryOf(window: Window): Window | undefined {
    const line: Window[] = [];
    let at: Window | undefined = window;
    for (; at && !this.entries.has(at) && !this.isEntry(at); at = at.step?.from) line.push(at);
    const entry = at && (this.entries.has(at) ? this.entries.get(at) : at);
    for (const it of line) this.entries.set(it, entry);
    return entry;
  }

  sideOf(window: Window): Side {
    const entry = this.entryOf(window);
    if (!entry) return undefined;
    if (this.copies) return this.runOf(entry.step!);
    // A clipped slice goes on sharing until it is appended to.
    let growth: Side;
    for (let at = window; at.born >= entry.born && at.step; at = at.step.from)
      if (at.step.by === "append") growth = at.step.site;
    return growth ?? this.sideOf(entry.step!.from);
  }

  sideOfWrite({ by, through, site, result }: Write): Side {
    if (by === "append" && result) return this.sideOf(result);
    return (this.copies && this.given.has(through) ? this.callAround(site) : undefined) ?? this.sideOf(through);
  }

  private isEntry({ step, likeness }: Window): boolean {
    if (!step) return false;
    if (unwrap(step.site.node) === this.node) return this.field === undefined || likeness?.field === this.field;
    return this.given.has(step.from) && this.callAround(step.site) !== undefined;
  }

  private runOf({ site }: Step): Site {
    return unwrap(site.node) === this.node ? site : this.callAround(site)!;
  }

  private callAround(start: Site): Site | undefined {
    let site: Site | undefined = start;
    while (site && site.node !== this.consumer) site = site.frame.call;
    return site;
  }
}
