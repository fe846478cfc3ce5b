/** Questions nested deeper than this get no answer, which keeps the stack safe. */
const MAX_DEPTH = 120;
/** How many questions one outside question may lead to. It does not depend on the size of any file. */
const MAX_QUESTIONS = 4000;

interface Entry {
  answer: unknown;
  /** The depth of the outermost open question that the answer took for empty. Infinity where it is final. */
  leansOn: number;
}

type Table = Map<object, Map<object | undefined, Entry>>;

/**
 * Remembers the answers to questions that ask each other. A question that comes back to itself gets an empty answer
 * there, and what was worked out from that is forgotten once the question has its real answer.
 */
export class Memo {
  private readonly tables = new Map<string, Table>();
  private readonly provisional: (() => void)[] = [];
  private depth = 0;
  private leansOn = Infinity;
  private asked = 0;

  /**
   * @param empty Stands in for the answer within a cycle.
   * @param vague Stands in for it past a limit. It must cause no report.
   */
  ask<T>(topic: string, subject: object, context: object | undefined, empty: T, vague: () => T, work: () => T): T {
    let table = this.tables.get(topic);
    if (!table) this.tables.set(topic, (table = new Map() as Table));
    let entries = table.get(subject);
    if (!entries) table.set(subject, (entries = new Map<object | undefined, Entry>()));
    const known = entries.get(context);
    if (known) {
      this.leansOn = Math.min(this.leansOn, known.leansOn);
      return known.answer as T;
    }
    if (this.depth === 0) this.asked = 0;
    if (this.depth >= MAX_DEPTH || this.asked++ > MAX_QUESTIONS) return vague();

    const entry: Entry = { answer: empty, leansOn: this.depth };
    entries.set(context, entry);
    const [outer, mark] = [this.leansOn, this.provisional.length];
    this.leansOn = Infinity;
    this.depth++;
    entry.answer = work();
    this.depth--;
    const isFinal = this.leansOn >= this.depth;
    entry.leansOn = isFinal ? Infinity : this.leansOn;
    // Past the limit nothing is forgotten, or each question would use it up again.
    if (isFinal) for (const forget of this.provisional.splice(mark)) forget();
    else
      this.provisional.push(() => (this.asked > MAX_QUESTIONS ? (entry.leansOn = Infinity) : entries.delete(context)));
    this.leansOn = Math.min(outer, entry.leansOn);
    return entry.answer as T;
  }
}
