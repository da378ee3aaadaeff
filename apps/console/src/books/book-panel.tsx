import type { ComponentProps, ReactNode } from 'react';
import { ExportButtons } from '../ui/exports.js';
import { More } from '../ui/more.js';
import { Panel } from '../ui/panel.js';
import { Table, type Column } from '../ui/table.js';

interface Props<Row> {
  title: string;
  head?: ReactNode;
  tools?: ReactNode;
  filters: ReactNode;
  totals: ReactNode;
  found: Omit<ComponentProps<typeof More>, 'rows'> & { rows: Row[] | undefined };
  columns: readonly (Column<Row> | false)[];
  keyOf: (row: Row) => string;
  empty: string;
  download: ComponentProps<typeof ExportButtons>['fetch'];
}

/** A page of the books: its filters and totals, its rows, and their export. */
export function BookPanel<Row>(props: Props<Row>) {
  const { title, head, tools, filters, totals, found, download, ...table } = props;
  const allTools = (
    <>
      {tools}
      <ExportButtons fetch={download} />
    </>
  );
  return (
    <Panel title={title} head={head} tools={allTools} className="grow">
      <div className="form inline filters">
        {filters}
        <div className="totals">{totals}</div>
      </div>
      <Table label={title} {...table} {...found} />
      <More {...found} />
    </Panel>
  );
}
