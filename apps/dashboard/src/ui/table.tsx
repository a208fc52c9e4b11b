import type { ReactNode } from "react";
import type { Pages } from "../api/use-pages.ts";

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ReactNode;
  /** In pixels. Columns without one share the rest. */
  width?: number;
  numeric?: boolean;
  /** As the table narrows, `low` columns go first, then `medium`. */
  priority?: "low" | "medium";
}

interface TableProps<Row> {
  label: string;
  rows: Row[];
  columns: Column<Row>[];
  empty?: ReactNode;
}

export function Table<Row extends { id: number | string }>({
  label,
  rows,
  columns,
  empty,
}: TableProps<Row>): ReactNode {
  if (rows.length === 0) return empty;
  return (
    <div className="table-frame">
      <table className="table" aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ title, width, numeric, priority }) => (
              <th
                key={title}
                scope="col"
                style={{ width }}
                className={numeric ? "numeric" : undefined}
                data-priority={priority}
              >
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.id}>
              {columns.map(({ title, cell, numeric, priority }) => (
                <td key={title} className={numeric ? "numeric" : undefined} data-priority={priority}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function LoadMore({
  pages,
  label = "Show older",
}: {
  pages: Pages<unknown>;
  label?: string;
}): ReactNode {
  if (!pages.hasMore) return null;
  return (
    <div className="card-footer">
      <button type="button" className="button small" onClick={pages.loadMore}>
        {label}
      </button>
    </div>
  );
}
