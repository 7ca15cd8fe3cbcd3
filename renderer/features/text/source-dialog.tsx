import { EditorState } from '@codemirror/state';
import { Decoration, EditorView, lineNumbers } from '@codemirror/view';
import { useCallback, type ReactNode } from 'react';
import type { Range } from 'vscode-languageserver-types';
import { Button } from '../../ground/ui/button.tsx';
import { Dialog } from '../../ground/ui/dialog.tsx';
import { fileNameIn } from './document-uri.ts';
import { highlighting } from './highlighting.ts';

interface SourceProps {
  /** None for the standard library and extensions. */
  path: string | undefined;
  text: string;
  range: Range;
  close: () => void;
}

/** A definition in another file, to read. */
export function SourceDialog({ path, text, range, close }: SourceProps): ReactNode {
  const show = useCallback(
    (parent: HTMLDivElement) => {
      const { doc } = EditorState.create({ doc: text });
      const { from } = doc.line(range.start.line + 1);
      const editor = new EditorView({
        parent,
        doc,
        selection: { anchor: from + range.start.character },
        scrollTo: EditorView.scrollIntoView(from, { y: 'start', yMargin: 160 }),
        extensions: [
          EditorState.readOnly.of(true),
          EditorView.contentAttributes.of({ 'aria-label': 'Definition', tabindex: '0' }),
          EditorView.decorations.of(
            Decoration.set(Decoration.line({ class: 'selected-element' }).range(from)),
          ),
          lineNumbers(),
          highlighting,
        ],
      });
      return () => editor.destroy();
    },
    [text, range],
  );
  return (
    <Dialog
      title={path ? fileNameIn(path) : 'Built in'}
      description={path ? `${path} · open it to change it` : 'Part of the library. It cannot be changed.'}
      width={900}
      onCancel={() => close()}
    >
      <div className="text-pane source-view" ref={show} />
      <div className="dialog-buttons">
        <Button onClick={() => close()}>Close</Button>
      </div>
    </Dialog>
  );
}
