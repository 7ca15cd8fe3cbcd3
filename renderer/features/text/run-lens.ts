import type { EditorState, Range } from '@codemirror/state';
import { Decoration, WidgetType } from '@codemirror/view';
import type { DocumentView } from '../../../language/view/document-view.ts';
import { notifyFailure } from '../../ground/ui/toast.tsx';
import { startRun } from '../run/start-run.ts';

class RunLens extends WidgetType {
  readonly pipeline: string;

  constructor(pipeline: string) {
    super();
    this.pipeline = pipeline;
  }

  override eq(other: RunLens): boolean {
    return other.pipeline === this.pipeline;
  }

  toDOM(): HTMLElement {
    const line = document.createElement('div');
    line.className = 'run-lens';
    const button = line.appendChild(document.createElement('button'));
    button.className = 'link';
    button.textContent = `Run ${this.pipeline}`;
    button.addEventListener('click', () => void Promise.try(startRun, this.pipeline).catch(notifyFailure));
    return line;
  }
}

/** A Run button over each pipeline. */
export function runLenses(state: EditorState, view: DocumentView): Range<Decoration>[] {
  const pipelines = new Set(view.graphs.filter(({ kind }) => kind === 'pipeline').map(({ name }) => name));
  return view.spans
    .filter(({ kind, name }) => kind === 'graph' && pipelines.has(name))
    .map(({ name, from }) =>
      Decoration.widget({ widget: new RunLens(name), block: true, side: -1 }).range(
        state.doc.lineAt(from).from,
      ),
    );
}
