import { registerActions } from '../../ground/actions/action.ts';
import { useSelection } from '../../ground/document/selection-store.ts';
import { canvasActions } from './canvas-actions.ts';
import { useCanvas } from './canvas-store.ts';
import { followOpenGraph, useScene } from './scene-store.ts';
import { pipeId } from './scene.ts';

/** Runs whether or not the canvas shows, so that it keeps its picture while the user is in the text. */
export function startCanvas(): void {
  registerActions(canvasActions);
  followOpenGraph();
  useSelection.subscribe(({ blocks, definition }) => {
    if ((blocks.length > 0 || definition) && useCanvas.getState().pipe)
      useCanvas.setState({ pipe: undefined });
  });
  // What the user is in the middle of ends when the blocks that it is about are gone.
  useScene.subscribe(({ scene, picture, positions }, before) => {
    const { pipe, editing, offer } = useCanvas.getState();
    if (!scene || picture !== before.picture)
      return useCanvas.setState({
        pipe: undefined,
        editing: undefined,
        offer: undefined,
        chooser: undefined,
      });
    if (pipe && !scene.pipes.some((other) => pipeId(other) === pipeId(pipe)))
      useCanvas.setState({ pipe: undefined });
    if (editing && !scene.cards.has(editing.block)) useCanvas.setState({ editing: undefined });
    if (offer && positions !== before.positions) useCanvas.setState({ offer: undefined });
  });
}
