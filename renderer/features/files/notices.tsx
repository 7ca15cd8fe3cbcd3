import { useEffect, useState, type ReactNode } from 'react';
import { runAction } from '../../ground/actions/action.ts';
import { fileNameOf, useDocument } from '../../ground/document/document-store.ts';
import { allowShares, setWorkingFolder, useFile } from '../../ground/document/file-store.ts';
import { nameOf } from '../../ground/document/paths.ts';
import { host, useConnection } from '../../ground/host/host.ts';
import { Button } from '../../ground/ui/button.tsx';
import { notifyFailure } from '../../ground/ui/toast.tsx';
import { relativeInputs } from './relative-inputs.ts';
import { settleConflict } from './save-file.ts';
import { useWithheldShares } from './withheld-imports.ts';
import './files.css';

/** The strips under the toolbar. Each stays until its cause is gone. */
export function Notices(): ReactNode {
  const disconnected = useConnection((state) => state.lost);
  const conflict = useFile((state) => state.conflict);
  const lost = useFile((state) => state.lost);
  return (
    <>
      {disconnected && (
        <Notice text="The connection to Jayvee Studio is lost. Your work is safe in this tab, which connects again by itself. If the program has ended, start it again.">
          <Button small onClick={downloadText}>
            Download a copy
          </Button>
        </Notice>
      )}
      {conflict && (
        <Notice text={`Another program changed ${nameOf(conflict.path)} while you had unsaved changes.`}>
          <Button small onClick={() => settleConflict().catch(notifyFailure)}>
            Compare and choose…
          </Button>
        </Notice>
      )}
      {lost && (
        <Notice text={`${lost} Its text is still here.`}>
          <Button small onClick={() => runAction('file.saveAs')}>
            Save as…
          </Button>
        </Notice>
      )}
      <ImportsOnShares />
      <InputsElsewhere />
    </>
  );
}

function Notice({ text, children }: { text: string; children: ReactNode }): ReactNode {
  return (
    <div className="file-notice row" role="alert">
      <span>{text}</span>
      {children}
    </div>
  );
}

function ImportsOnShares(): ReactNode {
  const [share] = useWithheldShares();
  if (!share) return null;
  return (
    <Notice
      text={`This pipeline imports a file from another computer: ${share}. Connecting tells it your Windows login.`}
    >
      <Button small onClick={() => allowShares([share])}>
        Connect
      </Button>
    </Notice>
  );
}

/** Many pipelines are written to run from their repository's root. */
function InputsElsewhere(): ReactNode {
  const folder = useFile((state) => state.workingFolder);
  const view = useDocument((state) => state.view);
  const inputs = relativeInputs(view).slice(0, 1000).join('\0');
  const [offer, setOffer] = useState<{ folder: string; inputs: string; parent: string | null }>();
  const [declined, setDeclined] = useState<string>();

  useEffect(() => {
    if (!folder || !inputs) return;
    host.findWorkingFolder({ folder, inputs: inputs.split('\0') }).then(
      (parent) => setOffer({ folder, inputs, parent }),
      () => setOffer(undefined),
    );
  }, [folder, inputs]);

  const parent = offer?.folder === folder && offer.inputs === inputs ? offer.parent : null;
  if (!parent || declined === folder) return null;
  return (
    <Notice text={`This pipeline's input is not in the working folder, but is found from ${parent}.`}>
      <Button small onClick={() => setWorkingFolder(parent)}>
        Work from there
      </Button>
      <Button small look="quiet" onClick={() => setDeclined(folder)}>
        Not now
      </Button>
    </Notice>
  );
}

function downloadText(): void {
  const state = useDocument.getState();
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([state.text]));
  link.download = state.path === undefined ? 'pipeline.jv' : fileNameOf(state);
  link.click();
  URL.revokeObjectURL(link.href);
}
