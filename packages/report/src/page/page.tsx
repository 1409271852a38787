import type { VNode } from "preact";
import { type Fact, Facts, Masthead, Scroller, Section } from "../ui/layout.js";
import { Table } from "../ui/table.js";
import { htmlDocument } from "./document.js";

type Cell = string | number;

export type Block =
  | { readonly kind: "text"; readonly text: string }
  | {
      /** A column of numbers, or of text that reads as numbers, is aligned to the right. */
      readonly kind: "table";
      readonly columns: readonly string[];
      readonly rows: readonly (readonly Cell[])[];
    }
  | {
      /** A whole SVG document, dark on white. `label` describes it to those who cannot see it. */
      readonly kind: "svg";
      readonly svg: string;
      readonly label: string;
    };

export interface PageSection {
  readonly title: string;
  readonly blocks: readonly Block[];
}

export interface Page {
  readonly title: string;
  readonly subtitle?: string;
  readonly facts?: readonly Fact[];
  readonly sections: readonly PageSection[];
}

/** One self-contained HTML file with no script, in the look of the reports. All text stays text. */
export function pageToHtml({ title, subtitle, facts, sections }: Page): string {
  return htmlDocument(
    title,
    <main>
      <Masthead title={title}>{subtitle && <p class="note">{subtitle}</p>}</Masthead>
      {facts && <Facts facts={facts} />}
      {sections.map((section) => (
        <Section key={section.title} title={section.title}>
          {section.blocks.map((block) => drawBlock(block, section.title))}
        </Section>
      ))}
    </main>,
  );
}

function drawBlock(block: Block, title: string): VNode {
  if (block.kind === "text") return <p>{block.text}</p>;
  if (block.kind === "svg") {
    const source = `data:image/svg+xml;base64,${Buffer.from(block.svg).toString("base64")}`;
    return (
      <Scroller title={block.label}>
        <img class="drawing" src={source} alt={block.label} />
      </Scroller>
    );
  }
  const columns = block.columns.map((heading, place) => ({
    title: heading,
    cell: (row: readonly Cell[]) => row[place],
    align: block.rows.every((row) => isNumeric(row[place])) ? ("right" as const) : undefined,
  }));
  return <Table title={title} rows={block.rows} columns={columns} />;
}

function isNumeric(cell: Cell = ""): boolean {
  return typeof cell === "number" || /^([-+−–±]?([\d.∞].*)?|n\/a)$/.test(cell);
}
