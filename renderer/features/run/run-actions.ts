import type { Action } from '../../ground/actions/action.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { pipelineOf, useSelection } from '../../ground/document/selection-store.ts';
import { graphNamed } from '../../ground/document/view-lookups.ts';
import { useRun } from '../../ground/results/run-store.ts';
import { inEditor } from '../../ground/screen/screen-store.ts';
import { askForParameters } from './ask-for-parameters.tsx';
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
