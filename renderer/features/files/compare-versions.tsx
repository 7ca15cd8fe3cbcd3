import { MergeView } from '@codemirror/merge';
import { EditorState, type EditorStateConfig } from '@codemirror/state';
import { EditorView, lineNumbers } from '@codemirror/view';
import { useEffect, useRef, type ReactNode } from 'react';
import type { StoredDocument } from '../../../app/contract/documents.ts';
import { nameOf } from '../../ground/document/paths.ts';
import { Button } from '../../ground/ui/button.tsx';
import { Dialog, showDialog } from '../../ground/ui/dialog.tsx';
import './files.css';

type Choice = 'mine' | 'theirs' | 'both';

export function compareVersions(stored: StoredDocument, mine: string): Promise<Choice | undefined> {
  return showDialog<Choice>((close) => (
    <Dialog
      title={`${nameOf(stored.path)} has two versions`}
      description="Another program changed the file while you had unsaved changes. The lines that differ are marked."
      width={1100}
      onCancel={() => close()}
    >
      <SideBySide mine={mine} theirs={stored.text} />
      <div className="dialog-buttons">
        <Button autoFocus onClick={() => close()}>
          Decide later
        </Button>
        <span className="grow" />
        <Button onClick={() => close('both')}>Keep both: save mine as…</Button>
        <Button onClick={() => close('mine')}>Replace the file with mine</Button>
        <Button onClick={() => close('theirs')}>Use the version on disk</Button>
      </div>
    </Dialog>
  ));
}

function SideBySide({ mine, theirs }: { mine: string; theirs: string }): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const view = new MergeView({
      parent: holder.current!,
      a: side(mine, 'Your version'),
      b: side(theirs, 'The version on disk'),
      collapseUnchanged: { margin: 3 },
    });
    return () => view.destroy();
  }, [mine, theirs]);

  return (
    <div className="versions">
      <b>Your version</b>
      <b>The version on disk</b>
      <div ref={holder} />
    </div>
  );
}

function side(doc: string, label: string): EditorStateConfig {
  const labelled = EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' });
  return {
    doc,
    extensions: [lineNumbers(), EditorView.lineWrapping, EditorState.readOnly.of(true), labelled],
  };
}
