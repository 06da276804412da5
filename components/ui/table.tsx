import type { ReactNode } from 'react';
import { cn } from './cn';

export interface Column<Row> {
  heading: string;
  cell(row: Row): ReactNode;
  /** Left out on a phone. */
  secondary?: boolean;
  /** Holds the row's buttons: at the end, with the heading only read out. */
  actions?: boolean;
  className?: string;
}

interface Props<Row> {
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  rowKey(row: Row): string | number;
  /** Inside a `Card`, which has the border. */
  bare?: boolean;
}

function classesOf<Row>({ secondary, actions, className }: Column<Row>): string {
  const shape = 'px-3 first:pl-4 last:pr-4';
  return cn(shape, secondary && 'max-md:hidden', actions && 'w-px last:pr-2', className);
}

export function Table<Row>({ label, columns, rows, rowKey, bare }: Props<Row>): ReactNode {
  return (
    <div
      role="group"
      aria-label={label}
      tabIndex={0}
      className={cn('relative overflow-x-auto rounded-lg', !bare && 'border')}
    >
      <table aria-label={label} className="w-full text-left">
        <thead className="text-muted bg-canvas text-xs">
          <tr>
            {columns.map((column) => (
              <th key={column.heading} className={cn('h-9 font-medium', classesOf(column))}>
                <span className={cn(column.actions && 'sr-only')}>{column.heading}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={rowKey(row)} className="hover:bg-canvas border-t">
              {columns.map((column) => (
                <td key={column.heading} className={cn('h-11 py-2', classesOf(column))}>
                  {column.actions ? (
                    <div className="flex items-center justify-end gap-1">{column.cell(row)}</div>
                  ) : (
                    column.cell(row)
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
