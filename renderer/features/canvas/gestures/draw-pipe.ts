import type { ReactFlowProps } from '@xyflow/react';
import type { PipeView } from '../../../../language/view/document-view.ts';
import { notifyFailure } from '../../../ground/ui/toast.tsx';
import { type LoosePipe, useCanvas } from '../canvas-store.ts';
import { type CardNode, type PipeEdge, pipeOf } from '../flow-elements.ts';
import type { Point } from '../layout/geometry.ts';
import { isOverCanvas, toCanvas } from '../viewport.ts';
import { chooseBlockAtEndOf } from './choose.ts';
import { connect, disconnect, pipeTo } from './connect.ts';
import { blockAt } from './drop.ts';

/** A pipe that is let go this near to a block ends at it. */
const REACH = 14;

let pickedUp: PipeView | undefined;

/** The whole of a block takes a pipe, not only its port. */
export function blockUnder(onCanvas: Point): string | undefined {
  return blockAt(onCanvas) ?? blockAt(onCanvas, REACH);
}

async function letGo(loose: LoosePipe, at: Point): Promise<void> {
  if (!isOverCanvas(at)) return;
  const other = blockUnder(toCanvas(at));
  if (other === loose.block) return;
  if (other !== undefined) await connect(pipeTo(loose, other), loose.moved);
  else if (loose.moved) await disconnect([loose.moved]);
  else chooseBlockAtEndOf(loose, at);
}

export const pipeDrawingHandlers: ReactFlowProps<CardNode, PipeEdge> = {
  // React Flow offers to pick up a pipe's ends only if this is given. `onConnectEnd` does the work.
  onReconnect: () => undefined,
  onReconnectStart: (_, edge) => (pickedUp = pipeOf(edge)),
  onConnectStart(_, { nodeId, handleType }) {
    if (nodeId === null) return;
    const side = handleType === 'source' ? 'output' : 'input';
    useCanvas.setState({ loosePipe: { block: nodeId, side, moved: pickedUp }, offer: undefined });
    pickedUp = undefined;
  },
  onConnectEnd(event) {
    const { loosePipe } = useCanvas.getState();
    useCanvas.setState({ loosePipe: undefined });
    const pointer = 'changedTouches' in event ? event.changedTouches[0] : event;
    if (loosePipe && pointer)
      letGo(loosePipe, { x: pointer.clientX, y: pointer.clientY }).catch(notifyFailure);
  },
};
