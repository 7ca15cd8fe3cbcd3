import type { EditorState, Range } from '@codemirror/state';
import { Decoration } from '@codemirror/view';
import type { DocumentView, ElementSpan } from '../../../language/view/document-view.ts';
import { selectBlocks, selectDefinition, useSelection } from '../../ground/document/selection-store.ts';

const selectedLine = Decoration.line({ class: 'selected-element' });

export function selectedSpans({ spans }: DocumentView): ElementSpan[] {
  const { graph, blocks, definition } = useSelection.getState();
  const names = new Set(blocks);
  return spans.filter((span) =>
    definition
      ? span.definitionKind === definition.kind &&
        span.name === definition.name &&
        span.graph === definition.graph
      : span.kind === 'block' && span.graph === graph && names.has(span.name),
  );
}

export function selectedLines({ doc }: EditorState, view: DocumentView): Range<Decoration>[] {
  return selectedSpans(view).flatMap(({ from, to }) => {
    const first = doc.lineAt(from).number;
    const length = doc.lineAt(to).number - first + 1;
    return Array.from({ length }, (_, index) => selectedLine.range(doc.line(first + index).from));
  });
}

/** Selects the block or definition on whose lines the cursor is, and opens the pipeline round it. */
export function selectAtCursor({ doc, selection }: EditorState, { spans }: DocumentView): void {
  const cursor = selection.main.head;
  const line = doc.lineAt(cursor);
  const elements = spans.filter(
    ({ kind, from, to }) => kind !== 'graph' && from <= line.to && to >= line.from,
  );
  const span =
    elements.find(({ from, to }) => from <= cursor && cursor <= to) ??
    (elements.length === 1 ? elements[0] : undefined) ??
    spans.find(({ from, to }) => from <= cursor && cursor <= to);
  if (span?.definitionKind) {
    const { definition } = useSelection.getState();
    if (
      definition?.kind !== span.definitionKind ||
      definition.name !== span.name ||
      definition.graph !== span.graph
    )
      selectDefinition({ kind: span.definitionKind, name: span.name, graph: span.graph }, 'text');
  } else if (span?.kind === 'block') selectBlocks([span.name], 'text', span.graph);
  else selectBlocks([], 'text', span?.name);
}
