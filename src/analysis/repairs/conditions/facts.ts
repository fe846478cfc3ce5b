import type { State } from "../../heap/state.js";
import type { Module } from "../../modules/module.js";
import type { Project } from "../../modules/project.js";
import type { SourceCode } from "../source.js";

/** What the conditions of a repair are checked on. */
export interface Facts {
  readonly source: SourceCode;
  readonly main: Module;
  readonly project: Project;
  /** What the machine saw. Absent for a file without slices, where it does not run. */
  readonly state?: State;
}

/** A condition that does not hold. The reason is a clause, which `fix` shows. */
export interface Objection {
  /** The most that may still use the edit. */
  readonly allows: "nothing" | "editor" | "codemod";
  readonly reason: string;
}

/** The edit would not compile, would throw, or would only hide the finding. */
export const refusal = (reason: string): Objection => ({ allows: "nothing", reason });
/** A working program may rely on what the edit changes. */
export const doubt = (reason: string): Objection => ({ allows: "editor", reason });
/** The edit is harmless, but is not one to make at each save. */
export const caution = (reason: string): Objection => ({ allows: "codemod", reason });

export const lineOf = ({ loc }: { readonly loc: { readonly start: { readonly line: number } } }): string =>
  `line ${loc.start.line}`;
