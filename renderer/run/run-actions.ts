import type { Action } from '../actions/action.ts';
import { useDocument } from '../document/document-store.ts';
import { graphNamed } from '../document/view-lookups.ts';
import { pipelineOf, useSelection } from '../selection/selection-store.ts';
import { inEditor } from '../shell/shell-store.ts';
import { askForParameters } from './parameters.tsx';
import { useRun } from './run-store.ts';
import { startRun, stopRun } from './start-run.ts';

const canStart = (): boolean => inEditor() && useRun.getState().phase === 'idle';
const openPipeline = (): string | undefined => pipelineOf(useSelection.getState());
const common = { menu: 'Pipeline', section: 'run', keys: 'everywhere' } as const;

export const runActions: Action[] = [
  {
    ...common,
    id: 'run.start',
    label: 'Run',
    shortcuts: ['Mod+Enter'],
    enabled: canStart,
    run: () => startRun(),
  },
  {
    ...common,
    id: 'run.pipeline',
    label: 'Run only this pipeline',
    shortcuts: ['Mod+Shift+Enter'],
    enabled: () => canStart() && graphNamed(useDocument.getState().view, openPipeline())?.kind === 'pipeline',
    run: () => startRun(openPipeline()),
  },
  {
    ...common,
    id: 'run.stop',
    label: 'Stop',
    shortcuts: ['Mod+.'],
    enabled: () => useRun.getState().phase === 'running',
    run: stopRun,
  },
  {
    ...common,
    id: 'run.parameters',
    label: 'Enter the values that it asks for…',
    enabled: () => !!useDocument.getState().view?.parameters.length,
    run: () => askForParameters('Use these'),
  },
];
