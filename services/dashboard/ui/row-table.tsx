import type { ReactNode } from 'react';
import type { Column, Row } from '../data/types.ts';
import { count, exact } from '../text/format.ts';
import { Table, type TableColumn } from './table.tsx';

const LONGEST_CELL = 500;
/** More cells than this would make the page stall. */
const MOST_CELLS = 30_000;

interface RowTableProps {
  readonly columns: readonly (Pick<Column, 'name'> & Partial<Column>)[];
  readonly rows: readonly Row[];
  /** How many rows come before these. */
  readonly offset?: number;
}

export function RowTable({ columns, rows, offset = 0 }: RowTableProps): ReactNode {
  const numbering: TableColumn<Row> = {
    header: '#',
    cell: (_, index) => <span className="muted">{offset + index + 1}</span>,
  };
  const shown = columns.slice(0, Math.floor(MOST_CELLS / (rows.length || 1)));
  const values = shown.map(
    ({ name, type }): TableColumn<Row> => ({
      header: (
        <span className="column-head">
          <span className="clip">{name}</span>
          <small>{type}</small>
        </span>
      ),
      cell: (row) => <Cell value={row[name]} />,
      numeric: type ? type === 'double' || type === 'long' : typeof rows[0][name] === 'number',
    }),
  );
  return (
    <>
      <Table label="Rows" dense items={rows} columns={[numbering, ...values]} />
      {shown.length < columns.length && (
        <p className="card-footer muted">
          The first {shown.length} of {count(columns.length, 'column')}. Pick others with SQL.
        </p>
      )}
    </>
  );
}

function Cell({ value }: { value: unknown }): ReactNode {
  if (value === null || value === undefined) return <span className="null">null</span>;
  const text = exact(value).slice(0, LONGEST_CELL);
  return (
    <span className="clip" title={text}>
      {text}
    </span>
  );
}
