import { FileUp } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { inEditor } from '../../ground/screen/screen-store.ts';
import { isDialogOpen } from '../../ground/ui/dialog.tsx';
import { notify, notifyFailure } from '../../ground/ui/toast.tsx';
import { openDroppedDocument } from '../files/open-file.ts';
import { webAddressIn } from './data-chooser.tsx';
import { startFromData } from './new-pipeline.tsx';
import { closeChooser } from './start-actions.tsx';
import './start.css';

/** Takes a file that is dropped anywhere, and on the welcome screen a pasted web address. */
export function DropZone(): ReactNode {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    // Ahead of the panes: the text editor would insert the file's content.
    const options = { capture: true, signal: listening.signal };
    let depth = 0;
    const onFiles = (
      type: 'dragenter' | 'dragleave' | 'dragover' | 'drop',
      act: (files: FileList) => void,
    ): void =>
      window.addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          event.stopPropagation();
          act(event.dataTransfer.files);
          setOver(depth > 0);
        },
        options,
      );
    onFiles('dragenter', () => depth++);
    onFiles('dragleave', () => (depth = Math.max(0, depth - 1)));
    onFiles('dragover', () => undefined);
    onFiles('drop', (files) => {
      depth = 0;
      take([...files]).catch(notifyFailure);
    });
    window.addEventListener('paste', takeAddress, options);
    return () => listening.abort();
  }, []);

  if (!over) return null;
  return (
    <div className="drop-zone" aria-hidden>
      <p className="floating">
        <FileUp size={28} />
        <b>Drop a data file to start a pipeline from it</b>
        <span className="soft">A .jv file opens</span>
      </p>
    </div>
  );
}

async function take([file, ...others]: File[]): Promise<void> {
  if (!file) return;
  closeChooser();
  if (isDialogOpen()) return notify('Close the dialog first, then drop the file again.');
  if (others.length > 0) notify(`One file at a time: this is ${file.name}.`);
  await (file.name.toLowerCase().endsWith('.jv') ? openDroppedDocument(file) : startFromData(file));
}

function takeAddress(event: ClipboardEvent): void {
  if (inEditor() || isDialogOpen()) return;
  const url = webAddressIn(event.clipboardData?.getData('text/plain') ?? '');
  if (!url) return;
  event.preventDefault();
  startFromData({ kind: 'url', url }).catch(notifyFailure);
}
