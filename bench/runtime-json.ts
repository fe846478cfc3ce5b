import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { kind, marshal, unmarshal } from "eslint-plugin-slicecheck/runtime";
import { unmarshalStream } from "eslint-plugin-slicecheck/runtime/stream";
import { type Document, User, deepTree, flatList, users } from "./runtime-documents.js";
import type { CpuComparison } from "./runtime-measure.js";

const TURNS = { rounds: 9, runs: 8 };

/** A string that was built by joining is not whole until it is read, so each side's result is read. */
function flattened(text: string): number {
  return text.indexOf("\0");
}

/** As it would come from a file: one piece, with nothing left of how it was built. */
function textOf({ plain }: Document): string {
  return Buffer.from(JSON.stringify(plain)).toString();
}

function writing(document: Document, beside: string, atMost: number, write: (plain: unknown) => string): CpuComparison {
  const text = textOf(document);
  const plain: unknown = JSON.parse(text);
  const value = unmarshal(text, document.kind);
  const options = { kind: document.kind };
  assert.ok(marshal(value, options) === text && write(plain) === text);
  return {
    work: `\`marshal\` the ${document.name}`,
    beside,
    atMost,
    ...TURNS,
    subject: () => flattened(marshal(value, options)),
    baseline: () => flattened(write(plain)),
  };
}

function reading(document: Document, beside: string, atMost: number, read: (text: string) => unknown): CpuComparison {
  const text = textOf(document);
  return {
    work: `\`unmarshal\` the ${document.name}`,
    beside,
    atMost,
    ...TURNS,
    subject: () => unmarshal(text, document.kind),
    baseline: () => read(text),
  };
}

async function writingBesideSchema(document: Document): Promise<CpuComparison> {
  const { default: compile } = await import("fast-json-stringify");
  return writing(document, "`fast-json-stringify`", 1, compile(document.jsonSchema));
}

async function readingBesideZod(document: Document): Promise<CpuComparison> {
  const schema = document.zodSchema((await import("zod")).z);
  return reading(document, "`JSON.parse` and zod", 0.6, (text) => schema.parse(JSON.parse(text)));
}

function streaming(beside: string, read: (source: Readable) => AsyncIterable<unknown>): CpuComparison {
  const records = users();
  const bytes = Buffer.from(records.map((record) => `${JSON.stringify(record)}\n`).join(""));
  const chunks = Array.from({ length: Math.ceil(bytes.length / 65_536) }, (_, index) =>
    bytes.subarray(index * 65_536, (index + 1) * 65_536),
  );
  async function count(values: AsyncIterable<unknown>): Promise<void> {
    let seen = 0;
    for await (const value of values) if (value) seen++;
    assert.equal(seen, records.length);
  }
  return {
    work: "`unmarshalStream` the list as lines",
    beside,
    atMost: 0.5,
    ...TURNS,
    subject: () => count(unmarshalStream(Readable.from(chunks), User)),
    baseline: () => count(read(Readable.from(chunks))),
  };
}

async function streamingBesideTokens(): Promise<CpuComparison> {
  const { streamValues } = await import("stream-json/streamers/stream-values.js");
  return streaming("`stream-json`'s `streamValues`", (source) => source.pipe(streamValues.withParserAsStream()));
}

async function streamingBesideLines(): Promise<CpuComparison> {
  const { default: parser } = await import("stream-json/jsonl/parser.js");
  return streaming("`stream-json`'s JSONL parser", (source) => source.pipe(parser.asStream()));
}

function wideStruct(spell: (name: string) => string, label: string): CpuComparison {
  const names = Array.from({ length: 100 }, (_, index) => `field${index}`);
  const Wide = kind.slice(kind.struct(Object.fromEntries(names.map((name) => [name, kind.int]))));
  const plain = Array.from({ length: 1300 }, (_, row) => Object.fromEntries(names.map((name) => [spell(name), row])));
  return reading(
    { name: `records of 100 fields${label}`, plain, kind: Wide } as Document,
    "`JSON.parse`",
    2,
    JSON.parse,
  );
}

export const JSON_COMPARISONS: Record<string, () => CpuComparison | Promise<CpuComparison>> = {
  "json-marshal-list": () => writing(flatList(), "`JSON.stringify`", 2, JSON.stringify),
  "json-marshal-tree": () => writing(deepTree(), "`JSON.stringify`", 2, JSON.stringify),
  "json-marshal-list-schema": () => writingBesideSchema(flatList()),
  "json-marshal-tree-schema": () => writingBesideSchema(deepTree()),
  "json-unmarshal-list": () => reading(flatList(), "`JSON.parse`", 2, JSON.parse),
  "json-unmarshal-tree": () => reading(deepTree(), "`JSON.parse`", 2, JSON.parse),
  "json-unmarshal-list-zod": () => readingBesideZod(flatList()),
  "json-unmarshal-tree-zod": () => readingBesideZod(deepTree()),
  "json-unmarshal-wide": () => wideStruct((name) => name, ""),
  "json-unmarshal-wide-case": () => wideStruct((name) => name.toUpperCase(), ", in another case"),
  "json-stream-tokens": streamingBesideTokens,
  "json-stream-lines": streamingBesideLines,
};

/** The codecs are closures, which share what the engine has learnt. A real program has many kinds. */
export function useManyStructs(): void {
  const kinds = [
    kind.int,
    kind.string,
    kind.bool,
    kind.float64,
    kind.slice(kind.int32),
    kind.map(kind.string),
    kind.time(),
  ];
  const texts = ["7", '"é世"', "true", "0.1234567891", "[1,2]", '{"a":"b"}', '"2024-01-01T00:00:00Z"'];
  for (let shape = 0; shape < 20; shape++) {
    const Struct = kind.struct(Object.fromEntries(kinds.map((fieldKind, index) => [`f${shape}_${index}`, fieldKind])));
    const text = `{${texts.map((value, index) => `"f${shape}_${index}":${value}`).join(",")}}`;
    for (let round = 0; round < 200; round++) marshal(unmarshal(text, Struct), { kind: Struct });
  }
}
