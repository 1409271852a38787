import type { ComponentChildren, VNode } from "preact";
import { Scroller } from "./layout.js";

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row, place: number) => ComponentChildren;
  readonly align?: "right";
}

interface TableProps<Row> {
  /** For screen readers. */
  readonly title: string;
  readonly rows: readonly Row[];
  /** The first names the row. */
  readonly columns: readonly Column<Row>[];
  readonly rowClass?: (row: Row) => string | undefined;
}

export function Table<Row>({ title, rows, columns, rowClass }: TableProps<Row>): VNode {
  const [heading, ...others] = columns;
  return (
    <Scroller title={title}>
      <table>
        <thead>
          <tr>
            {columns.map((column, place) => (
              <th key={place} scope="col" class={column.align}>
                {column.title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, place) => (
            <tr key={place} class={rowClass?.(row)}>
              <th scope="row" class={heading.align}>
                {heading.cell(row, place)}
              </th>
              {others.map(({ cell, align }, column) => (
                <td key={column} class={align}>
                  {cell(row, place)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
