import { useViewportStore } from '@xyflow/react';
import { Ellipsis, Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ActionId } from '../../../ground/actions/action-id.ts';
import { menuEntries, runAction, type MenuLayout } from '../../../ground/actions/action.ts';
import { Button, IconButton } from '../../../ground/ui/button.tsx';
import { Menu } from '../../../ground/ui/menu.tsx';
import { isChangeable } from '../open-graph.ts';
import { useScene } from '../scene-store.ts';

export const LAYOUT_MENU: ActionId[][] = [
  ['canvas.find', 'canvas.tidy', 'canvas.turn', 'canvas.fit', 'canvas.minimap'],
  ['canvas.export-png', 'canvas.export-svg'],
];

const layoutIds = LAYOUT_MENU.flatMap((ids): MenuLayout => ['separator', ...ids]).slice(1);

function useHasBlocks(): boolean {
  return useScene(({ scene }) => (scene?.cards.size ?? 0) > 0);
}

export function LayoutButtons(): ReactNode {
  const takesData = useScene(({ scene }) => scene?.graph.kind === 'pipeline' && isChangeable(scene.graph));
  if (!useHasBlocks()) return null;
  return (
    <div className="row layout-buttons">
      {takesData && <Button onClick={() => runAction('start.add')}>Add data…</Button>}
      <Button onClick={() => runAction('canvas.tidy')}>Tidy up</Button>
      <Menu entries={() => menuEntries(layoutIds)}>
        <IconButton icon={Ellipsis} label="More for the canvas" />
      </Menu>
    </div>
  );
}

export function ZoomButtons(): ReactNode {
  const percent = useViewportStore(({ transform }) => Math.round(transform[2] * 100));
  if (!useHasBlocks()) return null;
  return (
    <div className="zoom-buttons" role="group" aria-label="Zoom">
      <IconButton
        icon={Minus}
        label="Zoom out"
        look="quiet"
        small
        onClick={() => runAction('canvas.zoom-out')}
      />
      <Button
        look="quiet"
        small
        className="percent"
        title="Zoom to 100%"
        onClick={() => runAction('canvas.zoom-reset')}
      >
        {percent}%
      </Button>
      <IconButton
        icon={Plus}
        label="Zoom in"
        look="quiet"
        small
        onClick={() => runAction('canvas.zoom-in')}
      />
      <Button look="quiet" small onClick={() => runAction('canvas.fit')}>
        Fit
      </Button>
    </div>
  );
}
