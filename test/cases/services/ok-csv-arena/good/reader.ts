import { append, appendAll, cap, kind, len, make, nil, type Slice } from "eslint-plugin-slicecheck/runtime";

const QUOTE = 0x22;
const COMMA = 0x2c;
const NEWLINE = 0x0a;

export class CsvReader {
  private unquoted = nil(kind.byte);
  private ends = nil(kind.int);
  private record = nil(kind.string);

  constructor(private input: Slice<number>) {}

  /** The record is valid until the next call. */
  read(): Slice<string> | undefined {
    if (len(this.input) === 0) return undefined;
    this.unquoted = this.unquoted.slice(0, 0);
    this.ends = this.ends.slice(0, 0);
    let line = this.input;
    for (let more = true; more;) {
      line = line.at(0) === QUOTE ? this.quoted(line.slice(1)) : this.bare(line);
      this.ends = append(this.ends, len(this.unquoted));
      more = line.at(0) === COMMA;
      if (len(line) > 0) line = line.slice(1);
    }
    this.input = line;

    const text = String.fromCharCode(...this.unquoted);
    if (cap(this.record) < len(this.ends)) this.record = make(kind.string, len(this.ends));
    this.record = this.record.slice(0, len(this.ends));
    let start = 0;
    for (const [i, end] of this.ends.entries()) {
      this.record.set(i, text.slice(start, end));
      start = end;
    }
    return this.record;
  }

  private bare(line: Slice<number>): Slice<number> {
    let end = 0;
    while (end < len(line) && line.get(end) !== COMMA && line.get(end) !== NEWLINE) end++;
    this.unquoted = appendAll(this.unquoted, line.slice(0, end));
    return line.slice(end);
  }

  private quoted(line: Slice<number>): Slice<number> {
    for (;;) {
      const end = line.indexOf(QUOTE);
      if (end < 0) throw new Error("a quote is never closed");
      this.unquoted = appendAll(this.unquoted, line.slice(0, end));
      line = line.slice(end + 1);
      if (line.at(0) !== QUOTE) return line;
      this.unquoted = append(this.unquoted, QUOTE);
      line = line.slice(1);
    }
  }
}
