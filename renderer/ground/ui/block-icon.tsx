import {
  ArrowDown,
  ArrowUp,
  Blocks,
  Diamond,
  Rows3,
  Scissors,
  SquareFunction,
  Table2,
  type LucideIcon,
} from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import type { BlockTypeView } from '../../../language/view/document-view.ts';

/** From the block type's ports, so that an extension or a composite needs no icon of its own. */
export function lookOf(type: BlockTypeView | 'definition' | undefined): [LucideIcon, tone: string] {
  if (type === 'definition') return [Diamond, 'table'];
  if (!type) return [Blocks, 'soft'];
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
