import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import type { Change } from '../../../../language/edit/change.ts';
import type { BlockView } from '../../../../language/view/document-view.ts';
import { tryChange } from '../../../ground/document/apply-change.ts';
import { notify } from '../../../ground/ui/toast.tsx';
import { useCanvas } from '../canvas-store.ts';
import { currentGraph } from '../open-graph.ts';
import { focusCanvas } from '../viewport.ts';

export function NameEditor({ block }: { block: BlockView }): ReactNode {
  const change = (graph: string, text: string): Change => ({
    op: 'renameBlock',
    graph,
    block: block.name,
    to: text,
  });
  return <InPlaceEditor part="name" label={`Name of ${block.name}`} initial={block.name} change={change} />;
}

export function NoteEditor({ block }: { block: BlockView }): ReactNode {
  const change = (graph: string, note: string): Change => ({ op: 'setNote', graph, block: block.name, note });
  return <InPlaceEditor part="note" label={`Note of ${block.name}`} initial={block.note} change={change} />;
}

interface EditorProps {
  part: 'name' | 'note';
  label: string;
  initial: string;
  change: (graph: string, text: string) => Change;
}

/** Enter or leaving the field keeps the text, and Escape drops it. */
function InPlaceEditor({ part, label, initial, change }: EditorProps): ReactNode {
  const [graph = ''] = useState(() => currentGraph()?.name);
  const [refusal, setRefusal] = useState<string>();
  const field = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  const settled = useRef(false);
  useEffect(() => {
    field.current?.focus({ preventScroll: true });
    field.current?.setSelectionRange(
      part === 'name' ? 0 : field.current.value.length,
      field.current.value.length,
    );
  }, [part]);

  async function finish(text: string, how: 'key' | 'left'): Promise<void> {
    if (settled.current) return;
    settled.current = true;
    const { editing } = useCanvas.getState();
    // The field may be gone by the time that the change is made.
    if (how === 'key') focusCanvas();
    const reason = text === initial ? undefined : (await tryChange(change(graph, text))).refusal;
    if (reason !== undefined && how === 'key' && field.current) {
      settled.current = false;
      field.current.focus({ preventScroll: true });
      return setRefusal(reason);
    }
    if (reason !== undefined) notify(reason, { error: true });
    if (useCanvas.getState().editing === editing) useCanvas.setState({ editing: undefined });
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement | HTMLTextAreaElement>): void {
    const accepts = event.key === 'Enter' && !event.shiftKey && !event.nativeEvent.isComposing;
    if (!accepts && event.key !== 'Escape') return;
    event.preventDefault();
    void finish(accepts ? event.currentTarget.value.trim() : initial, 'key');
  }

  const Field = part === 'name' ? 'input' : 'textarea';
  return (
    <div className={`in-place ${part} nodrag nopan nowheel nokey`}>
      <Field
        ref={field}
        className="field"
        aria-label={label}
        aria-invalid={refusal !== undefined}
        placeholder={part === 'note' ? 'What should others know about this step?' : undefined}
        spellCheck={part === 'note'}
        defaultValue={initial}
        onKeyDown={onKeyDown}
        // The window losing the focus is not the user leaving the field.
        onBlur={(event) =>
          document.activeElement !== event.target && void finish(event.target.value.trim(), 'left')
        }
      />
      {refusal && (
        <p className="callout error" role="alert">
          {refusal}
        </p>
      )}
    </div>
  );
}
