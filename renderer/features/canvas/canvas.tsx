import { ReactFlowProvider } from '@xyflow/react';
import { type MouseEvent, type PointerEvent, type ReactNode, useEffect } from 'react';
import type { ActionId } from '../../ground/actions/action-id.ts';
import { menuEntries, runAction } from '../../ground/actions/action.ts';
import { isTextField } from '../../ground/actions/shortcuts.ts';
import { selectBlocks, useSelection } from '../../ground/document/selection-store.ts';
import { ContextMenu, type MenuEntry } from '../../ground/ui/menu.tsx';
import { notifyFailure } from '../../ground/ui/toast.tsx';
import { CLIPBOARD_ACTIONS } from './canvas-keys.ts';
import { useCanvas } from './canvas-store.ts';
import { Flow } from './flow.tsx';
import { paste } from './gestures/clipboard.ts';
import { paletteDropHandlers } from './gestures/drop.ts';
import { BlockChooser } from './parts/block-chooser.tsx';
import { LAYOUT_MENU, LayoutButtons, ZoomButtons } from './parts/canvas-controls.tsx';
import { EmptyCanvas, OfferCard, SpokenSelection, SyntaxNotice } from './parts/canvas-notices.tsx';
import { GraphSwitcher } from './parts/graph-switcher.tsx';
import { useScene } from './scene-store.ts';
import { pipeId } from './scene.ts';
import { focusCanvas } from './viewport.ts';
import './canvas.css';

const MENUS: Record<'blocks' | 'pipe' | 'nothing', ActionId[][]> = {
  blocks: [
    ['canvas.join', 'canvas.stack'],
    ['canvas.add', 'canvas.branch', 'canvas.connect', 'canvas.disconnect', 'canvas.swap-inputs'],
    ['canvas.rename', 'canvas.note', 'start.reread'],
    ['canvas.open', 'canvas.group', 'canvas.ungroup'],
    ['canvas.cut', 'canvas.copy', 'canvas.duplicate', 'canvas.delete'],
  ],
  pipe: [
    ['canvas.add', 'canvas.disconnect'],
    ['canvas.pipe-earlier', 'canvas.pipe-later'],
  ],
  nothing: [
    ['canvas.add', 'start.add', 'canvas.paste', 'canvas.select-all'],
    ['canvas.leave-composite'],
    ...LAYOUT_MENU,
  ],
};

/** Only what is possible now, so that the menu stays short. */
function contextEntries(): MenuEntry[] {
  const about = useCanvas.getState().pipe
    ? 'pipe'
    : useSelection.getState().blocks.length > 0
      ? 'blocks'
      : 'nothing';
  return MENUS[about]
    .map((ids) => menuEntries(ids).filter((entry) => entry !== 'separator' && !entry.disabled))
    .flatMap((section): MenuEntry[] => (section.length > 0 ? ['separator', ...section] : []))
    .slice(1);
}

/** The menu is about what the pointer is on; from the keyboard, about the selection. */
function selectForMenu(event: MouseEvent): void {
  const target = event.target as Element;
  if (isTextField(event.target)) return event.stopPropagation();
  if (target.matches('.react-flow, .react-flow__nodesselection-rect')) return;
  const { scene } = useScene.getState();
  const id = target.closest<HTMLElement>('.react-flow__node, .react-flow__edge')?.dataset.id ?? '';
  if (!useSelection.getState().blocks.includes(id))
    selectBlocks(scene?.cards.get(id)?.block ? [id] : [], 'canvas');
  useCanvas.setState({ pipe: scene?.pipes.find((pipe) => pipeId(pipe) === id) });
}

function takeFocus({ target }: PointerEvent): void {
  if (!(target as Element).closest('input, textarea, button, a')) focusCanvas();
}

/** Clipboard events go to the page, not to an element that cannot be typed in. */
function onClipboardEvent(event: ClipboardEvent): void {
  if (!document.activeElement?.matches('.react-flow')) return;
  const text = event.clipboardData?.getData('text/plain') ?? '';
  // An address starts a pipeline from data, which the window sees to.
  if (event.type === 'paste' && /^\s*https?:\/\/\S+\s*$/.test(text)) return;
  event.preventDefault();
  if (event.type === 'paste') paste(text).catch(notifyFailure);
  else runAction(event.type === 'cut' ? CLIPBOARD_ACTIONS.cut : CLIPBOARD_ACTIONS.copy);
}

export function Canvas(): ReactNode {
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['copy', 'cut', 'paste'] as const)
      document.addEventListener(type, onClipboardEvent, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return (
    <ReactFlowProvider>
      <div className="canvas" {...paletteDropHandlers}>
        <div className="canvas-top">
          <GraphSwitcher />
          <LayoutButtons />
        </div>
        <ContextMenu entries={contextEntries}>
          <div className="canvas-flow" onContextMenuCapture={selectForMenu} onPointerDownCapture={takeFocus}>
            <Flow />
          </div>
        </ContextMenu>
        <EmptyCanvas />
        <ZoomButtons />
        <div className="canvas-notices">
          <SyntaxNotice />
          <OfferCard />
        </div>
        <SpokenSelection />
        <BlockChooser />
      </div>
    </ReactFlowProvider>
  );
}
