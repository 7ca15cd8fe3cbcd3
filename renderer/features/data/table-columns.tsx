import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ProfiledColumn } from '../../../app/contract/previews.ts';
import { familyOf } from '../../../language/types/primitives.ts';
import type { ColumnView } from '../../../language/view/document-view.ts';
import { typeTitle } from '../../ground/document/definitions-in.ts';
import { Menu, type MenuEntry } from '../../ground/ui/menu.tsx';
import { formatNumber } from '../../ground/ui/quantities.ts';
import type { GridColumn } from './grid/grid-content.ts';
import './data.css';

export function plainColumn({ name, primitive }: ColumnView): GridColumn {
  return { name, numeric: familyOf(primitive) === 'number', nullWord: 'NULL' };
}

/** A table's columns for the grid, each headed by its type and profile. */
export function tableColumns(
  columns: ProfiledColumn[],
  menuOf?: (column: number) => MenuEntry[],
): GridColumn[] {
  return columns.map((column, index) => ({
    ...plainColumn(column),
    minWidth: Math.min(300, Math.max(172, (column.name.length + typeTitle(column.type).length) * 7 + 52)),
    head: <ColumnHead column={column} menu={menuOf && (() => menuOf(index))} />,
  }));
}

function ColumnHead({
  column,
  menu,
}: {
  column: ProfiledColumn;
  menu: (() => MenuEntry[]) | undefined;
}): ReactNode {
  const { name, type, range, histogram, top, distinct, empty } = column;
  const bars = histogram ?? top?.map(({ count }) => count) ?? [];
  const highest = Math.max(1, ...bars);
  const different = `${formatNumber(distinct)} different`;
  const gaps = `${empty === 0 ? 'none' : formatNumber(empty)} empty`;
  const spread =
    range &&
    [range.min, range.max].map((end) => (typeof end === 'string' ? end : formatNumber(end))).join(' to ');
  const details = [
    name,
    spread,
    different,
    gaps,
    ...(top ?? []).map(({ value, count }) => `${formatNumber(count)} × ${value.slice(0, 60)}`),
  ];
  return (
    <div className="column-head" title={details.filter(Boolean).join('\n')}>
      <div className="column-name">
        <span className="one-line">{name}</span>
        {menu ? (
          <Menu entries={menu}>
            <button
              type="button"
              className="soft"
              aria-label={`${typeTitle(type)}: change the column ${name}`}
            >
              {typeTitle(type)}
              <ChevronDown size={12} aria-hidden />
            </button>
          </Menu>
        ) : (
          <small className="soft">{typeTitle(type)}</small>
        )}
      </div>
      <div className="bars" aria-hidden>
        {bars.map((count, index) => (
          <i key={index} style={{ height: count ? `${Math.max(5, (100 * count) / highest)}%` : 0 }} />
        ))}
      </div>
      <small className="soft one-line">
        {spread ?? different} · {gaps}
      </small>
    </div>
  );
}
