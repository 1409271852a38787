import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { ComponentChildren } from "preact";
import { renderToString } from "preact-render-to-string";

/** A file that the build has bundled from `ui/` or `browser/`. */
export function bundle(name: string): string {
  return readFileSync(new URL(`../bundles/${name}`, import.meta.url), "utf8");
}

/** A whole HTML file. Its policy lets it run `script` and nothing else, and fetch nothing. */
export function htmlDocument(title: string, body: ComponentChildren, script?: string): string {
  const policy = ["default-src 'none'", "style-src 'unsafe-inline'", "img-src data:"];
  if (script)
    policy.push(`script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`);
  const head = (
    <>
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <meta http-equiv="Content-Security-Policy" content={policy.join("; ")} />
      <link rel="icon" href="data:," />
      <title>{title}</title>
    </>
  );
  return [
    "<!doctype html>",
    `<html lang="en"><head>${renderToString(head)}`,
    `<style>${bundle("style.css")}</style></head>`,
    renderToString(<body>{body}</body>).replace(/<\/body>$/, ""),
    script ? `<script>${script}</script>` : "",
    "</body></html>\n",
  ].join("\n");
}
