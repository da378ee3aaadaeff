import type { ComponentProps, ReactNode } from 'react';
import { More } from './more.js';
import { Panel } from './panel.js';
import { Table, type TableProps } from './table.js';

export interface ListProps<Row>
  extends Omit<TableProps<Row>, 'label'>, Omit<ComponentProps<typeof Panel>, 'children'> {
  /** What stands above the table, such as filters, totals and open dialogs. */
  children?: ReactNode;
}

/** A panel that is filled by one table. */
export function ListPanel<Row>(props: ListProps<Row>) {
  const { title, head, count, tools, className = 'grow', children, ...table } = props;
  const { query, rows } = table;
  return (
    <Panel title={title} head={head} count={count} tools={tools} className={className}>
      {children}
      <Table label={title} {...table} />
      {query && 'hasNextPage' in query && <More query={query} rows={rows} />}
    </Panel>
  );
}
