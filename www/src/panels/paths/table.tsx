import type { Cell, Id } from 'ifcscope';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { type OpenModel, nameOf } from '../../state/models';
import { choose, isSelected } from '../../state/selection';
import { camera, productsOf } from '../../state/view';
import { VirtualList } from '../../ui/virtual-list';
import { type Results, cellText, cellsOf, sorted } from './results';

const COLUMN_WIDTH = 130;

/** The end of a path says what its values are, together with the last name that it picks. */
export function shortName(path: string): string {
  const name = [...path.matchAll(/\['((?:[^']|'')*)'\]/g)].at(-1)?.[1];
  const last = /(\w+)(\[[\d,*]+\])*$/.exec(path)?.[0];
  return [name, last].filter(Boolean).join(' ') || path;
}

export function ResultTable({
  model,
  results: { columns, roots },
}: {
  model: OpenModel;
  results: Results;
}): JSX.Element {
  // Column 0 is the element; column n is path n.
  const [order, setOrder] = useState<{ by: number; sign: number } | undefined>(undefined);
  const [cursor, setCursor] = useState(-1);
  const rows = useMemo(() => {
    if (!order || order.by > columns.length) return roots;
    const keyOf = (root: Id): Cell =>
      order.by === 0 ? nameOf(model, root) : (cellsOf(columns[order.by - 1], root).at(0) ?? null);
    return sorted(roots, keyOf, order.sign);
  }, [roots, order]);

  const header = (
    <div class="table-head" role="row" aria-rowindex={1}>
      {['Element', ...columns.map((column) => column.path)].map((path, by) => (
        <div
          key={by}
          class="cell"
          role="columnheader"
          aria-sort={order?.by === by ? (order.sign > 0 ? 'ascending' : 'descending') : undefined}
        >
          <button
            type="button"
            class="clip"
            title={path}
            onClick={() => setOrder({ by, sign: order?.by === by ? -order.sign : 1 })}
          >
            {shortName(path)}
          </button>
        </div>
      ))}
    </div>
  );
  return (
    <VirtualList
      {...{ header, cursor }}
      label="Path results"
      role="grid"
      count={rows.length}
      minWidth={COLUMN_WIDTH * (columns.length + 1)}
      onCursor={setCursor}
      onChoose={(at, additive) => choose({ model, id: rows[at] }, additive)}
      onDoubleClick={(at) => camera.value?.frame(productsOf(model, [rows[at]]))}
      describe={(at) => ({ 'aria-rowindex': at + 2, 'aria-selected': isSelected({ model, id: rows[at] }) })}
    >
      {(at) =>
        [nameOf(model, rows[at]), ...columns.map((column) => cellText(column, rows[at]))].map((text, column) => (
          <span key={column} class="cell clip" role="gridcell" title={text}>
            {text}
          </span>
        ))
      }
    </VirtualList>
  );
}
