import { render, type VNode } from "preact";

/** Unpacks the page's data, and draws the report in its place. */
export async function mount<Data>(draw: (data: Data) => VNode): Promise<void> {
  const root = document.getElementById("report") as HTMLElement;
  const text = atob(root.dataset.packed ?? "");
  root.removeAttribute("data-packed");
  const bytes = new Uint8Array(text.length);
  for (let place = 0; place < text.length; place++) bytes[place] = text.charCodeAt(place);
  const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  render(draw(await new Response(json).json()), root);
}
