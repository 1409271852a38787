// The second step of the build: turns the WebAssembly text into a module of its bytes.
import { readFileSync, writeFileSync } from "node:fs";
import loadWabt from "wabt";

const FILE = "flows/simd/rows.wat";

const assembled = (await loadWabt()).parseWat(FILE, readFileSync(`src/${FILE}`));
assembled.validate();
const { buffer } = assembled.toBinary({});
writeFileSync(`dist/${FILE}.js`, `export const bytes = new Uint8Array([${buffer}]);\n`);
