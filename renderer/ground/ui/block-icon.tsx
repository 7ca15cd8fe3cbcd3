import {
  ArrowDown,
  ArrowDownToLine,
  ArrowDownWideNarrow,
  ArrowUp,
  Blocks,
  Columns3,
  CornerRightDown,
  Database,
  Diamond,
  Folder,
  Funnel,
  Layers2,
  Merge,
  Rows3,
  Scissors,
  Sigma,
  SquareFunction,
  Table2,
  TextCursorInput,
  type LucideIcon,
} from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import type { BlockIcon as IconName, BlockTypeView } from '../../../language/view/document-view.ts';

const icons: Record<IconName, LucideIcon> = {
  filter: Funnel,
  formula: SquareFunction,
  rename: TextCursorInput,
  columns: Columns3,
  rows: Rows3,
  fill: ArrowDownToLine,
  pivot: CornerRightDown,
  sort: ArrowDownWideNarrow,
  totals: Sigma,
  join: Merge,
  stack: Layers2,
  folder: Folder,
  database: Database,
};

/** The icon that the declaration names, else one from its ports, so that no block type needs one of its own. */
export function lookOf(type: BlockTypeView | 'definition' | undefined): [LucideIcon, tone: string] {
  if (type === 'definition') return [Diamond, 'table'];
  if (!type) return [Blocks, 'soft'];
  const [byPorts, tone] = lookOfPorts(type);
  return [type.icon ? icons[type.icon] : byPorts, type.category === 'Join and total' ? 'total' : tone];
}

function lookOfPorts(type: BlockTypeView): [LucideIcon, tone: string] {
  if (type.input === 'None') return [ArrowDown, 'extract'];
  if (type.output === 'None') return [ArrowUp, 'load'];
  if (type.output === 'Table') return [type.input === 'Table' ? SquareFunction : Table2, 'table'];
  return [type.input === type.output ? Scissors : Rows3, 'shape'];
}

export function BlockIcon({
  type,
  size = 24,
}: {
  type: BlockTypeView | 'definition' | undefined;
  size?: number;
}): ReactNode {
  const [Icon, tone] = lookOf(type);
  const style = { '--tone': `var(--${tone})`, width: size, height: size } as CSSProperties;
  return (
    <span className="block-icon" style={style} aria-hidden>
      <Icon size={Math.round(size * 0.55)} strokeWidth={2.25} />
    </span>
  );
}
