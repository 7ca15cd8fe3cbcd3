import type { KeyboardEvent } from 'react';
import type { ActionId } from '../../ground/actions/action-id.ts';
import { isEnabled, runAction } from '../../ground/actions/action.ts';
import { isPressed } from '../../ground/actions/key-combination.ts';
import { selectBlocks, useSelection } from '../../ground/document/selection-store.ts';
import { canvasActions } from './canvas-actions.ts';
import { useCanvas } from './canvas-store.ts';
import { nudgeSelection } from './gestures/arrange.ts';
import { leaveComposite } from './gestures/graphs.ts';
import { stepSelection } from './gestures/step-selection.ts';
import type { Point } from './layout/geometry.ts';
import { isChangeable } from './open-graph.ts';

const ARROWS: Record<string, Point> = {
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
};
const NUDGE = 20;

/** These keys arrive as clipboard events, which may read the clipboard without asking. */
export const CLIPBOARD_ACTIONS: Record<'copy' | 'cut' | 'paste', ActionId> = {
  copy: 'canvas.copy',
  cut: 'canvas.cut',
  paste: 'canvas.paste',
};

export function onCanvasKey(event: KeyboardEvent): void {
  if (event.target !== event.currentTarget) return;
  const arrow = ARROWS[event.key];
  if (arrow && event.altKey) {
    if (isChangeable()) nudgeSelection({ x: arrow.x * NUDGE, y: arrow.y * NUDGE });
  } else if (arrow) stepSelection(arrow, event.shiftKey);
  else if (event.key === 'Escape') backOut();
  // A shortcut cannot spell this key, as the sign joins its parts.
  else if (event.key === '+' && !event.ctrlKey && !event.metaKey) runAction('canvas.zoom-in');
  else {
    const action = canvasActions.find(
      (candidate) =>
        candidate.shortcuts?.some((shortcut) => isPressed(shortcut, event.nativeEvent)) &&
        isEnabled(candidate),
    );
    if (!action || Object.values(CLIPBOARD_ACTIONS).includes(action.id)) return;
    runAction(action.id);
  }
  event.preventDefault();
}

/** One thing at a time: what is under way, then the selection, then the open composite. */
function backOut(): void {
  const { loosePipe, offer, pipe } = useCanvas.getState();
  if (loosePipe || offer || pipe)
    useCanvas.setState({ loosePipe: undefined, offer: undefined, pipe: undefined });
  else if (useSelection.getState().blocks.length > 0) selectBlocks([], 'canvas');
  else leaveComposite();
}
