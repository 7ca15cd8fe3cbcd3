import type { Placement } from '../../../../language/edit/change.ts';
import type { BlockTypeView, PipeView } from '../../../../language/view/document-view.ts';
import { searchBlockTypes } from '../../../ground/document/search-block-types.ts';
import { selectBlocks } from '../../../ground/document/selection-store.ts';
import { blockSummary } from '../block-summary.ts';
import { type Choice, type LoosePipe, useCanvas } from '../canvas-store.ts';
import { BLOCK_SIZE, type Point } from '../layout/geometry.ts';
import { portOf, portOffset } from '../layout/pipe-route.ts';
import { blockTypes, graphToChange } from '../open-graph.ts';
import { boxOf, useScene } from '../scene-store.ts';
import { reveal, toCanvas, topOfCanvas, toWindow } from '../viewport.ts';
import { addBlock, behind, fitsBehind, fitsOnPipe, ioOf, onPipe } from './add-block.ts';
import { snapped } from './arrange.ts';
import { combinesWith, connect, fitAs } from './connect.ts';

function below(block: string): Point {
  const box = boxOf(block);
  return box ? toWindow(portOf(box, 'output', 'down')) : topOfCanvas();
}

function chooseType(
  label: string,
  at: Point,
  fits: (type: BlockTypeView) => boolean,
  add: (type: BlockTypeView) => unknown,
): void {
  const fitting = blockTypes().filter(fits);
  const choices = (search: string): Choice[] => {
    const found = searchBlockTypes(fitting, search);
    // Where only advanced blocks fit, they are all there is to choose from.
    return (found.length === 0 && search === '' ? fitting : found).map((type) => ({
      title: type.title,
      detail: type.name,
      icon: type,
      choose: () => add(type),
    }));
  };
  useCanvas.setState({ chooser: { label, at, choices } });
}

export function chooseAnyBlock(): void {
  chooseType(
    'Add a block',
    topOfCanvas(),
    () => true,
    (type) => addBlock(type),
  );
}

export function chooseBlockBehind(block: string, as: 'next' | 'branch' = 'next'): void {
  const graph = graphToChange();
  chooseType(
    `Add a block after ${block}`,
    below(block),
    (type) => fitsBehind(type, graph, block),
    (type) => addBlock(type, as === 'branch' ? { after: block } : behind(type, block)),
  );
}

export function chooseBlockOnPipe(pipe: PipeView): void {
  const graph = graphToChange();
  chooseType(
    `Add a block between ${pipe.from} and ${pipe.to}`,
    below(pipe.from),
    (type) => fitsOnPipe(type, graph, pipe),
    (type) => addBlock(type, onPipe(pipe)),
  );
}

/** For a pipe that was let go on the empty canvas, at this point of the window. */
export function chooseBlockAtEndOf({ block, side, input }: LoosePipe, at: Point): void {
  const io = ioOf(graphToChange(), block, side, input);
  const otherSide = side === 'output' ? 'input' : 'output';
  const [end, offset] = [toCanvas(at), portOffset(BLOCK_SIZE, otherSide, useScene.getState().direction)];
  const placement: Placement = side === 'output' ? { after: block } : { before: block, input };
  chooseType(
    `Add a block ${side === 'output' ? 'after' : 'before'} ${block}`,
    at,
    (type) => (io === undefined ? type[otherSide] !== 'None' : type[otherSide] === io),
    (type) => addBlock(type, placement, snapped({ x: end.x - offset.x, y: end.y - offset.y })),
  );
}

function cardChoices(search: string, choose: (name: string) => unknown): Choice[] {
  const wanted = search.trim().toLowerCase();
  const cards = [...(useScene.getState().scene?.cards.values() ?? [])];
  const rankOf = (name: string): number =>
    name.toLowerCase() === wanted ? 0 : name.toLowerCase().includes(wanted) ? 1 : 2;
  return cards
    .map(({ name, block, blockType }) => ({
      title: name,
      detail: block ? blockSummary(block, blockType) : 'End of the composite',
      icon: blockType,
      choose: () => choose(name),
      searched: `${block?.type} ${block?.note}`,
    }))
    .filter(({ title, detail, searched }) => `${title} ${detail} ${searched}`.toLowerCase().includes(wanted))
    .sort((a, b) => rankOf(a.title) - rankOf(b.title));
}

/** Connecting by keyboard: an entry for each input, and those that fit come first. */
export function chooseBlockToConnect(block: string): void {
  const loose: LoosePipe = { block, side: 'output' };
  const choices = (search: string): Choice[] => {
    const others = cardChoices(search, () => undefined).filter(
      ({ title, icon }) => title !== block && icon?.input !== 'None',
    );
    const all = others.flatMap((card) =>
      (card.icon?.inputs ?? [undefined]).map((input, index, { length }) => {
        const pipe = { from: block, to: card.title, input: index > 0 ? input?.name : undefined };
        const title = length > 1 ? `${card.title} · ${input?.title}` : card.title;
        const rank = fitAs(loose, pipe)?.fits ? 0 : combinesWith(loose, pipe) ? 1 : 2;
        const detail = [card.detail, 'Join or stack the two', 'Does not fit as it is'][rank]!;
        return { ...card, title, detail, rank, choose: () => connect(pipe) };
      }),
    );
    return all.sort((a, b) => a.rank - b.rank);
  };
  useCanvas.setState({ chooser: { label: `Connect ${block} to`, at: below(block), choices } });
}

export function findBlock(): void {
  const show = (name: string): void => {
    if (useScene.getState().scene?.cards.get(name)?.block) selectBlocks([name], 'canvas');
    reveal([name]);
  };
  const choices = (search: string): Choice[] => cardChoices(search, show);
  useCanvas.setState({ chooser: { label: 'Find a block', at: topOfCanvas(), choices } });
}
