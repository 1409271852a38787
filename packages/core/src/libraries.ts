// The build copies these into this one file, which loads several times as fast as their own.
export { distance } from "fastest-levenshtein";
export { type JSONVisitor, printParseErrorCode, visit } from "jsonc-parser";
export { default as seedrandom } from "seedrandom";
