import { isUtf8 } from "node:buffer";
import { SourceError } from "./source-error.js";

/** `single-byte` maps each byte to the code point of the same number, so any code page comes back as it was. */
export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "single-byte";

export interface Decoded {
  /** Starts with U+FEFF if the file has a byte-order mark. */
  readonly text: string;
  readonly encoding: Encoding;
}

const BOM = "\uFEFF";
const UTF8_BOM_BYTES = /^\xEF\xBB\xBF/;

/** Reads bytes so that `encode` gives them back exactly. */
export function decode(bytes: Buffer): Decoded {
  const head = bytes.toString("hex", 0, 4);
  if (head === "fffe0000" || head === "0000feff") throw new SourceError("UTF-32 is not supported: save it as UTF-8");
  if (head.startsWith("fffe") || head.startsWith("feff")) {
    if (bytes.length % 2 !== 0) throw new SourceError("not valid UTF-16: it ends in half a character");
    return head.startsWith("fffe")
      ? { text: bytes.toString("utf16le"), encoding: "utf-16le" }
      : { text: Buffer.from(bytes).swap16().toString("utf16le"), encoding: "utf-16be" };
  }
  if (bytes.subarray(0, 4).includes(0)) {
    throw new SourceError("binary, or UTF-16 without a byte-order mark: save it as UTF-8");
  }
  if (isUtf8(bytes)) return { text: bytes.toString("utf8"), encoding: "utf-8" };
  return { text: bytes.toString("latin1").replace(UTF8_BOM_BYTES, BOM), encoding: "single-byte" };
}

export function encode({ text, encoding }: Decoded): Buffer {
  switch (encoding) {
    case "utf-8":
      return Buffer.from(text, "utf8");
    case "utf-16le":
      return Buffer.from(text, "utf16le");
    case "utf-16be":
      return Buffer.from(text, "utf16le").swap16();
    case "single-byte": {
      const bytes = text.replace(/^\uFEFF/, "\xEF\xBB\xBF");
      const wide = /[\u0100-\u{10FFFF}]/u.exec(bytes);
      if (wide) throw new SourceError(`the repair needs "${wide[0]}", which its encoding lacks: save it as UTF-8`);
      return Buffer.from(bytes, "latin1");
    }
  }
}

/** ESLint counts positions from after the byte-order mark. */
export function splitBom(text: string): [bom: string, body: string] {
  return text.startsWith(BOM) ? [BOM, text.slice(1)] : ["", text];
}
