import { FileUp } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { inEditor } from '../../ground/screen/screen-store.ts';
import { isDialogOpen } from '../../ground/ui/dialog.tsx';
import { notify, notifyFailure } from '../../ground/ui/toast.tsx';
import { currentGraph } from '../canvas/open-graph.ts';
import { isCanvasShown } from '../canvas/viewport.ts';
import { openDroppedDocument } from '../files/open-file.ts';
import { addData, canAddData } from './add-data.tsx';
import { webAddressIn } from './data-chooser.tsx';
import { startFromData } from './new-pipeline.tsx';
import { chooserUse, closeChooser } from './start-actions.tsx';
import './start.css';

/** Takes a file that is dropped anywhere, and on the welcome screen a pasted web address. */
export function DropZone(): ReactNode {
  const [over, setOver] = useState<'add' | 'start'>();
  useEffect(() => {
    const listening = new AbortController();
    // Ahead of the panes: the text editor would insert the file's content.
    const options = { capture: true, signal: listening.signal };
    let depth = 0;
    const onFiles = (
      type: 'dragenter' | 'dragleave' | 'dragover' | 'drop',
      act: (files: FileList, adds: boolean) => void,
    ): void =>
      window.addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          event.stopPropagation();
          const adds = addsAt(event);
          act(event.dataTransfer.files, adds);
          setOver(depth > 0 ? (adds ? 'add' : 'start') : undefined);
        },
        options,
      );
    onFiles('dragenter', () => depth++);
    onFiles('dragleave', () => (depth = Math.max(0, depth - 1)));
    onFiles('dragover', () => undefined);
    onFiles('drop', (files, adds) => {
      depth = 0;
      take([...files], adds).catch(notifyFailure);
    });
    window.addEventListener('paste', takeAddress, options);
    return () => listening.abort();
  }, []);

  if (!over) return null;
  return (
    <div className="drop-zone" aria-hidden>
      <p className="floating">
        <FileUp size={28} />
        <b>Drop a data file to {over === 'add' ? 'add it to this pipeline' : 'start a pipeline from it'}</b>
        {canvasTakesData() && !chooserUse() && (
          <span className="soft">
            {over === 'add'
              ? 'Beside the canvas, it starts a new one'
              : 'On the canvas, it is added to this one'}
          </span>
        )}
        <span className="soft">A .jv file opens</span>
      </p>
    </div>
  );
}

/** On an empty canvas a file starts a whole pipeline, with a place to save to. */
const canvasTakesData = (): boolean => canAddData() && isCanvasShown() && !!currentGraph()?.blocks.length;

function addsAt({ clientX: x, clientY: y }: DragEvent): boolean {
  if (chooserUse()) return chooserUse() === addData;
  return canvasTakesData() && document.elementFromPoint(x, y)?.closest('.canvas') instanceof Element;
}

async function take([file, ...others]: File[], adds: boolean): Promise<void> {
  if (!file) return;
  closeChooser();
  if (isDialogOpen()) return notify('Close the dialog first, then drop the file again.');
  if (others.length > 0) notify(`One file at a time: this is ${file.name}.`);
  if (file.name.toLowerCase().endsWith('.jv')) await openDroppedDocument(file);
  else await (adds ? addData(file) : startFromData(file));
}

function takeAddress(event: ClipboardEvent): void {
  if (inEditor() || isDialogOpen()) return;
  const url = webAddressIn(event.clipboardData?.getData('text/plain') ?? '');
  if (!url) return;
  event.preventDefault();
  startFromData({ kind: 'url', url }).catch(notifyFailure);
}
