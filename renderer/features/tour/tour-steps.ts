import { useSelection } from '../../ground/document/selection-store.ts';
import { useBlockStates } from '../../ground/results/block-state.ts';
import { useScreen } from '../../ground/screen/screen-store.ts';

interface TourStep {
  task: string;
  why: string;
  /** What the step points at. */
  target: () => Element | null | undefined;
  /** Calls `done` when the user has done it. Gives the function that stops watching. */
  watch: (done: () => void) => () => void;
}

interface Store<State> {
  getState(): State;
  subscribe(listener: (state: State) => void): () => void;
}

function until<State>(store: Store<State>, holds: (state: State) => boolean): TourStep['watch'] {
  return (done) => {
    if (holds(store.getState())) done();
    return store.subscribe((state) => holds(state) && done());
  };
}

function named(selector: string, name: string): Element | undefined {
  return [...document.querySelectorAll(selector)].find((element) =>
    element.textContent.trim().startsWith(name),
  );
}

export const TOUR_STEPS: TourStep[] = [
  {
    task: 'Click a block.',
    why: 'Data flows from block to block. Below, you see what comes out of the one you click.',
    target: () =>
      document.querySelectorAll('.react-flow__node')[2] ?? document.querySelector('.react-flow__node'),
    watch: until(useSelection, ({ blocks }) => blocks.length > 0),
  },
  {
    task: 'Open Set aside.',
    why: 'A row that does not fit never just vanishes. It is listed there, with the reason and a cure.',
    target: () => named('[role=tab]', 'Set aside'),
    watch: until(useScreen, ({ tab }) => tab === 'set-aside'),
  },
  {
    task: 'Switch to Split.',
    why: 'The pipeline is a plain text file. You never need the text, but it always keeps in step.',
    target: () => named('header [role=radio]', 'Split'),
    watch: until(useScreen, ({ mode }) => mode !== 'canvas'),
  },
  {
    task: 'Press Run.',
    why: 'So far you have only looked. Run reads all the data and writes the result.',
    target: () => named('header button', 'Run'),
    watch: until(useBlockStates, ({ pipelines }) =>
      Object.values(pipelines).some((blocks) => Object.values(blocks).some(({ from }) => from === 'run')),
    ),
  },
];
