import { gzipSync } from "node:zlib";
import { bundle, htmlDocument } from "../page/document.js";

const CREDITS =
  "/* Haggle (MIT), with Preact (MIT, © Jason Miller), Observable Plot (ISC, © Observable, Inc.) and D3 (ISC, © Mike Bostock). */";

/** Base 64 has no character that could end an element, whatever the data holds. */
export function pack(data: unknown): string {
  return gzipSync(JSON.stringify(data)).toString("base64");
}

/** A page that one of the programs in `browser/` draws from `data`. */
export function appPage(program: "world" | "results", title: string, data: unknown): string {
  return htmlDocument(
    title,
    <>
      <div id="report" data-packed={pack(data)} />
      <noscript>This report needs JavaScript. It fetches nothing.</noscript>
    </>,
    `${CREDITS}\n${bundle(`${program}.js`)}`,
  );
}
