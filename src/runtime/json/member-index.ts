import { foldCase } from "../support/text.js";
import type { Member } from "./members.js";
import type { Reader } from "./reader.js";

/** How the name after some member was written last time, up to its colon, and what it meant. */
interface Guess<M> {
  codes: Uint16Array;
  member: M;
  name: string;
}

const LONGEST_GUESS = 128;
/** Guesses start late and are replaced only now and then, so that a kind used once, or input with no pattern, pays little. */
const MISSES_PER_GUESS = 8;

/** Finds the member that a name means, in a time that does not grow with the number of members. */
export class MemberIndex<M extends Member & { readonly number: number }> {
  /** The last name that was read. */
  name = "";
  private readonly exact = new Map<string, M>();
  private readonly folded = new Map<string, M>();
  /** By their folded names without dashes and underscores, which json/v2 ignores together with case. */
  private readonly loose = new Map<string, M>();
  /** Most documents give their members in one order, so the next name is compared in place with what came last time. */
  private readonly guesses: (Guess<M> | undefined)[];
  private misses = 0;

  constructor(members: readonly M[], isCaseSensitive: boolean, isStrict: boolean) {
    // Where several match, the first wins.
    for (const member of members.toReversed()) {
      const { name, tag } = member;
      this.exact.set(name, member);
      if (!(tag.ignoresCase ?? !isCaseSensitive)) continue;
      this.folded.set(foldCase(name), member);
      if (tag.ignoresCase || isStrict) this.loose.set(undelimited(foldCase(name)), member);
    }
    this.guesses = Array.from({ length: members.length + 1 }, () => undefined);
  }

  /** Reads a name and its colon. `previous` is the number of the member before it, counted from 1. */
  read(reader: Reader, previous: number): M | undefined {
    const guess = this.guesses[previous];
    if (guess === undefined || !reader.takeCodes(guess.codes)) return this.lookUp(reader, previous);
    this.name = guess.name;
    return guess.member;
  }

  private lookUp(reader: Reader, previous: number): M | undefined {
    const { text, position } = reader;
    const name = (this.name = reader.readName());
    const member = this.find(name);
    const length = reader.position - position;
    const isDue =
      ++this.misses >= MISSES_PER_GUESS && (!this.guesses[previous] || this.misses % MISSES_PER_GUESS === 0);
    if (member && length <= LONGEST_GUESS && isDue) {
      const codes = new Uint16Array(length).map((_, index) => text.charCodeAt(position + index));
      this.guesses[previous] = { codes, member, name };
    }
    return member;
  }

  private find(name: string): M | undefined {
    const exact = this.exact.get(name);
    if (exact || this.folded.size === 0) return exact;
    const folded = foldCase(name);
    return this.folded.get(folded) ?? (this.loose.size > 0 ? this.loose.get(undelimited(folded)) : undefined);
  }
}

function undelimited(name: string): string {
  return name.replace(/[-_]/g, "");
}
