import { type Key, type ReactNode, useState } from "react";

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => ReactNode;
  readonly numeric?: boolean;
}

interface Props<Row> {
  readonly title: string;
  /** Where a heading nearby already says it, the title is only for a screen reader. */
  readonly untitled?: boolean;
  readonly rows: readonly Row[];
  readonly columns: readonly (Column<Row> | false)[];
  /** Needed where rows come and go, so that each keeps its element and with it the keyboard. */
  readonly keyOf?: (row: Row) => Key;
  readonly marked?: (row: Row) => boolean;
}

const PORTION = 200;
/** With more, a narrow page sets each row as a paragraph. */
const FEW_COLUMNS = 6;

export function Table<Row>({ title, untitled, rows, columns: given, keyOf, marked }: Props<Row>): ReactNode {
  const [most, setMost] = useState(PORTION);
  const columns = given.filter((column) => column !== false);
  const align = ({ numeric }: Column<Row>): string | undefined => (numeric ? "numeric" : undefined);
  return (
    <div className={columns.length > FEW_COLUMNS ? "table broad" : "table"}>
      <table aria-label={title}>
        {!untitled && <caption>{title}</caption>}
        <thead>
          <tr>
            {columns.map((column, index) => (
              <th key={index} className={align(column)}>
                {column.title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => {
            const isMarked = marked?.(row);
            return at >= most && !isMarked ? null : (
              <tr key={keyOf?.(row) ?? at} className={isMarked ? "marked" : undefined}>
                {columns.map((column, index) => (
                  <td key={index} className={align(column)} data-title={column.title || undefined}>
                    {column.cell(row)}
                  </td>
                ))}
              </tr>
            );
          })}
          {rows.length === 0 && (
            <tr>
              <td className="muted" colSpan={columns.length}>
                None
              </td>
            </tr>
          )}
        </tbody>
      </table>
      {rows.length > most && (
        <button type="button" onClick={() => setMost(2 * most)}>
          Show more of the {rows.length} rows
        </button>
      )}
    </div>
  );
}
