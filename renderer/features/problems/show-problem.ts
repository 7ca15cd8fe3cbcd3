import type { Problem } from '../../../language/view/document-view.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { selectBlocks, selectDefinition } from '../../ground/document/selection-store.ts';
import { useScreen } from '../../ground/screen/screen-store.ts';
import { showOffset } from '../text/server-commands.tsx';
import { shownEditor } from '../text/text-actions.ts';

/** Selects what the problem is about, if a form or the canvas can mend it. */
function selectElement({ graph, block, from, to, code }: Problem): boolean {
  if (code === 'syntax') return false;
  const span = useDocument
    .getState()
    .view?.spans.find((element) => element.definitionKind && element.from <= from && to <= element.to);
  if (span?.definitionKind)
    selectDefinition({ kind: span.definitionKind, name: span.name, graph: span.graph });
  else if (graph) selectBlocks(block ? [block] : [], 'elsewhere', graph);
  else return false;
  return true;
}

/** Goes to the place in the text, or to the block when only the canvas shows. */
export async function showProblem(problem: Problem): Promise<void> {
  if (useScreen.getState().mode === 'canvas' && selectElement(problem)) return;
  showOffset(await shownEditor(), problem.from);
}
