import { registerActions } from '../../ground/actions/action.ts';
import { searchCommandsWith } from '../../ground/actions/command-palette.tsx';
import { searchBlockTypes } from '../../ground/document/search-block-types.ts';
import { useSelection } from '../../ground/document/selection-store.ts';
import { inEditor } from '../../ground/screen/screen-store.ts';
import { canvasActions } from './canvas-actions.ts';
import { useCanvas } from './canvas-store.ts';
import { addBlockWhereItFits } from './gestures/add-block.ts';
import { blockTypes, isChangeable } from './open-graph.ts';
import { followOpenGraph, useScene } from './scene-store.ts';
import { pipeId } from './scene.ts';

/** Runs whether or not the canvas shows, so that it keeps its picture while the user is in the text. */
export function startCanvas(): void {
  registerActions(canvasActions);
  searchCommandsWith((search) =>
    searchBlockTypes(inEditor() && isChangeable() ? blockTypes() : [], search).map((type) => ({
      label: `Add the block “${type.title}”`,
      detail: type.name,
      run: () => addBlockWhereItFits(type),
    })),
  );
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
