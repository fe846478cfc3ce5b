export { JsonError } from "../json/error.js";
export type { TokenType } from "../json/tokenizer.js";
export { type MarshalStreamOptions, marshalStream } from "./marshal-stream.js";
export { type ReadTokensOptions, type Token, readTokens } from "./read-tokens.js";
export type { JsonSource } from "./text-feed.js";
export { type UnmarshalStreamOptions, unmarshalStream } from "./unmarshal-stream.js";
export { type TokenToWrite, type WriteTokensOptions, writeTokens } from "./write-tokens.js";
