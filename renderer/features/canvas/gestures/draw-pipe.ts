import type { ReactFlowProps } from '@xyflow/react';
import type { PipeView } from '../../../../language/view/document-view.ts';
import { notifyFailure } from '../../../ground/ui/toast.tsx';
import { type LoosePipe, useCanvas } from '../canvas-store.ts';
import { type CardNode, handleId, type PipeEdge, pipeOf } from '../flow-elements.ts';
import type { Point } from '../layout/geometry.ts';
import { inletAt } from '../layout/pipe-route.ts';
import { boxOf, useScene } from '../scene-store.ts';
import { isOverCanvas, toCanvas } from '../viewport.ts';
import { chooseBlockAtEndOf } from './choose.ts';
import { connect, disconnect, pipeTo } from './connect.ts';
import { blockAt } from './drop.ts';

/** A pipe that is let go this near to a block ends at it. */
const REACH = 14;

let pickedUp: PipeView | undefined;

/** The pipe that letting go here would make. The whole of a block takes one, not only its ports. */
export function pipeUnder(loose: LoosePipe, onCanvas: Point): PipeView | undefined {
  const other = blockAt(onCanvas) ?? blockAt(onCanvas, REACH);
  if (other === undefined) return undefined;
  const { scene, direction } = useScene.getState();
  const inlet = inletAt(boxOf(other)!, onCanvas, direction);
  return pipeTo(loose, other, inlet === undefined ? undefined : scene?.cards.get(other)?.inlets?.[inlet]);
}

async function letGo(loose: LoosePipe, at: Point): Promise<void> {
  if (!isOverCanvas(at)) return;
  const pipe = pipeUnder(loose, toCanvas(at));
  if (pipe && pipe.from === pipe.to) return;
  if (pipe) await connect(pipe, loose.moved);
  else if (loose.moved) await disconnect([loose.moved]);
  else chooseBlockAtEndOf(loose, at);
}

export const pipeDrawingHandlers: ReactFlowProps<CardNode, PipeEdge> = {
  // React Flow offers to pick up a pipe's ends only if this is given. `onConnectEnd` does the work.
  onReconnect: () => undefined,
  onReconnectStart: (_, edge) => (pickedUp = pipeOf(edge)),
  onConnectStart(_, { nodeId, handleType, handleId: handle }) {
    if (nodeId === null) return;
    const side = handleType === 'source' ? 'output' : 'input';
    const inlets = useScene.getState().scene?.cards.get(nodeId)?.inlets;
    const { input } = pickedUp ?? inlets?.find((_, inlet) => handleId(inlet) === handle) ?? {};
    useCanvas.setState({ loosePipe: { block: nodeId, side, input, moved: pickedUp }, offer: undefined });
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
