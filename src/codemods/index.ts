export { type FixOptions, type FixResult, fixText, type Left } from "./fix-text.js";
