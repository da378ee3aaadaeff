import type { UseInfiniteQueryResult } from '@tanstack/react-query';
import { useRef, type CSSProperties, type ReactNode } from 'react';
import { whole } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { cardHeight, cellsAcross, spanOf } from './cards.js';
import { Awaiting, Empty, Failure, type Progress } from './states.js';
import { useNarrow } from './use-phone.js';
import { useRows } from './use-rows.js';
import { useWidth } from './use-width.js';

export interface Column<Row> {
  head: string;
  /** In pixels at the least; spare room is shared out in proportion. */
  width: number;
  right?: boolean;
  cell: (row: Row) => ReactNode;
}

export function column<Row>(head: string, width: number, cell: Column<Row>['cell']): Column<Row> {
  return { head, width, cell };
}

/** A column of figures, which stand at the right. A number is shown whole, with its commas. */
export function figure<Row>(head: string, width: number, of: Column<Row>['cell']): Column<Row> {
  const cell = (row: Row) => {
    const value = of(row);
    return typeof value === 'number' ? whole(value) : value;
  };
  return { head, width, right: true, cell };
}

export interface TableProps<Row> {
  label: string;
  columns: readonly (Column<Row> | false)[];
  rows: readonly Row[] | undefined;
  keyOf: (row: Row) => string;
  query?: Progress | UseInfiniteQueryResult;
  empty: string;
  selected?: Row;
  onPick?: (row: Row) => void;
}

const ROW_HEIGHT = 28;

function Cell<Row>({ column, row }: { column: Column<Row>; row: Row }) {
  const content = column.cell(row);
  const title = typeof content === 'string' && content.length > 16 ? content : undefined;
  return (
    <td
      className={column.right ? 'right' : undefined}
      title={title}
      data-head={column.head}
      data-span={spanOf(column)}
    >
      {content}
    </td>
  );
}

export function Spacer({ height }: { height: number }) {
  return <tr aria-hidden className="spacer" style={{ height }} />;
}

/**
 * A list of any length, with its loading, empty and error states.
 * On a narrow screen, rows that do not fit become cards.
 */
export function Table<Row>(props: TableProps<Row>) {
  const { label, rows = [], keyOf, query, empty, selected, onPick } = props;
  const t = useT();
  const columns = props.columns.filter((column) => column !== false);
  const follow = selected === undefined ? -1 : rows.indexOf(selected);
  const minWidth = columns.reduce((sum, { width }) => sum + width, 0);
  const scroller = useRef<HTMLDivElement>(null);
  const room = useWidth(scroller);
  const asCards = useNarrow() && minWidth > room;
  const across = cellsAcross(room);
  const height = asCards ? cardHeight(columns.map(spanOf), across) : ROW_HEIGHT;
  const headHeight = asCards ? 0 : ROW_HEIGHT;
  const { first, end, above, below } = useRows(scroller, rows.length, height, headHeight, follow);
  const missing = query && (query.isPending || query.error) && rows.length === 0;

  return (
    <div className="scroller" ref={scroller} tabIndex={0}>
      <table
        className={asCards ? 'cards' : 'table'}
        aria-label={label}
        style={asCards ? ({ '--across': across } as CSSProperties) : { minWidth }}
      >
        <thead>
          <tr>
            {columns.map(({ head, width, right }, index) => (
              <th key={index} className={right ? 'right' : undefined} style={{ width }}>
                {head || <span className="unseen">{t('More', 'Khác')}</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <Spacer height={above} />
          {rows.slice(first, end).map((row) => (
            <tr
              key={keyOf(row)}
              style={{ height }}
              className={onPick && 'pickable'}
              aria-current={row === selected}
              onClick={() => onPick?.(row)}
            >
              {columns.map((column, index) => (
                <Cell key={index} column={column} row={row} />
              ))}
            </tr>
          ))}
          <Spacer height={below} />
        </tbody>
      </table>
      {missing ? <Awaiting query={query} /> : rows.length === 0 && <Empty>{empty}</Empty>}
      {!missing && query && <Failure error={query.error} onRetry={query.refetch} />}
    </div>
  );
}
