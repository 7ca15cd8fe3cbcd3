import type { ReactNode } from 'react';
import { ActionLinks } from '../../ground/actions/action-links.tsx';
import { EmptyPane } from '../../ground/ui/empty-pane.tsx';

export function SeveralBlocks({ count }: { count: number }): ReactNode {
  return (
    <EmptyPane title={`${count} blocks are selected`}>
      <p>Click a single block to see its settings.</p>
      <ActionLinks ids={['canvas.group', 'canvas.duplicate', 'canvas.delete']} />
    </EmptyPane>
  );
}
