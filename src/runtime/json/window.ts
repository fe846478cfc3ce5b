import { utf8Length } from "../support/utf8.js";

/** The part of a text that is in hand, and where it lies in the whole. */
export class TextWindow {
  text = "";
  private isAscii = false;
  private endOffset: number | undefined;
  // Offsets are asked for nearly in order, so each is counted from the last, or from the end if that is nearer.
  private knownPosition = 0;

  constructor(private knownOffset = 0) {}

  /** How many bytes of the whole come before an index into `text`. */
  offsetAt(position: number): number {
    const { text, knownPosition, endOffset } = this;
    if (this.isAscii) this.knownOffset += position - knownPosition;
    else if (position < knownPosition) this.knownOffset -= utf8Length(text, position, knownPosition);
    else if (endOffset === undefined || position - knownPosition < text.length - position) {
      this.knownOffset += utf8Length(text, knownPosition, position);
    } else this.knownOffset = endOffset - utf8Length(text, position, text.length);
    this.knownPosition = position;
    return this.knownOffset;
  }

  /** Moves on to `text`, which begins at `position` of the present one. */
  advance(position: number, text: string, endOffset: number | undefined): void {
    this.isAscii = this.offsetAt(position) + text.length === endOffset;
    this.knownPosition = 0;
    this.text = text;
    this.endOffset = endOffset;
  }
}
