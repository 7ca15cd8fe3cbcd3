import { create } from 'zustand';
import type { BlockTypeView, PipeView } from '../../../language/view/document-view.ts';
import type { Point } from './layout/geometry.ts';
import { isLarge, type Scene } from './scene.ts';

/** A pipe that the user is drawing: one end is fixed at `block`. */
export interface LoosePipe {
  block: string;
  side: 'input' | 'output';
  /** Which input of `block` that is, if not the first. */
  input?: string;
  /** The pipe whose other end was picked up. */
  moved?: PipeView;
}

export interface Choice {
  title: string;
  detail: string;
  icon: BlockTypeView | undefined;
  choose: () => unknown;
}

/** A short list to search and choose from. */
export interface Chooser {
  label: string;
  /** In the window. */
  at: Point;
  choices: (search: string) => Choice[];
}

/** Why something cannot be, and what could be done instead. */
export interface Offer {
  reason: string;
  ways: { label: string; take: () => unknown }[];
}

/** Where a dragged block would join the graph. */
export type DropTarget = { pipe: PipeView; block?: undefined } | { block: string; pipe?: undefined };

/** What the user is in the middle of. */
interface CanvasState {
  pipe?: PipeView;
  editing?: { block: string; part: 'name' | 'note' };
  loosePipe?: LoosePipe;
  /** The palette entry that is being dragged. */
  draggedType?: BlockTypeView;
  dropTarget?: DropTarget;
  chooser?: Chooser;
  offer?: Offer;
  /** None: shown for a large graph. */
  minimap?: boolean;
}

export const useCanvas = create<CanvasState>(() => ({}));

export function showsMinimap({ minimap }: CanvasState, scene: Scene | undefined): boolean {
  return minimap ?? isLarge(scene);
}
