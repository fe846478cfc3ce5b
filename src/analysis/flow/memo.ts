/** Questions nested deeper than this get no answer, which keeps the stack safe. */
const MAX_DEPTH = 120;
/** How many questions one outside question may lead to. It does not depend on the size of any file. */
const MAX_QUESTIONS = 3000;

interface Entry<T> {
  answer: T;
  /** The depth of the outermost open question that the answer took for empty. Infinity where it is final. */
  leansOn: number;
}

/** One kind of question, with its answers so far by context and subject. */
export class Topic<T> {
  readonly entries = new Map<object | undefined, Map<object, Entry<T>>>();

  /**
   * @param empty Stands in for the answer within a cycle.
   * @param isCostly An answer is kept even if it took an open question for empty.
   */
  constructor(
    readonly empty: T,
    readonly isCostly = false,
  ) {}
}

/**
 * Remembers the answers to questions that ask each other. A question that comes back to itself gets an empty answer
 * there, and what was worked out from that is forgotten once the question has its real answer.
 */
export class Memo {
  private readonly provisional: (() => void)[] = [];
  private depth = 0;
  private leansOn = Infinity;
  private asked = 0;

  /** Undefined past a limit. */
  ask<T>(topic: Topic<T>, subject: object, context: object | undefined, work: () => T): T | undefined {
    let entries = topic.entries.get(context);
    if (!entries) topic.entries.set(context, (entries = new Map<object, Entry<T>>()));
    const known = entries.get(subject);
    if (known) {
      this.leansOn = Math.min(this.leansOn, known.leansOn);
      return known.answer;
    }
    if (this.depth === 0) this.asked = 0;
    if (this.depth >= MAX_DEPTH || this.asked++ > MAX_QUESTIONS) return undefined;

    const entry: Entry<T> = { answer: topic.empty, leansOn: this.depth };
    entries.set(subject, entry);
    const outer = this.leansOn;
    const mark = this.provisional.length;
    this.leansOn = Infinity;
    this.depth++;
    entry.answer = work();
    this.depth--;
    const isFinal = this.leansOn >= this.depth || topic.isCostly;
    entry.leansOn = isFinal ? Infinity : this.leansOn;
    // Past the limit nothing is forgotten, or each question would use it up again.
    if (!isFinal)
      this.provisional.push(() => (this.asked > MAX_QUESTIONS ? (entry.leansOn = Infinity) : entries.delete(subject)));
    else if (this.provisional.length > mark) for (const forget of this.provisional.splice(mark)) forget();
    this.leansOn = Math.min(outer, entry.leansOn);
    return entry.answer;
  }
}
