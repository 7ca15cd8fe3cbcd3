import { FileUp } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { DataSource } from '../../../app/contract/start.ts';
import { Button } from '../../ground/ui/button.tsx';
import { notifyFailure } from '../../ground/ui/toast.tsx';
import { pickFile } from '../files/pick-file.tsx';
import './start.css';

const dataFiles = {
  name: 'Data files',
  extensions: ['csv', 'tsv', 'tab', 'txt', 'dat', 'xlsx', 'xlsm', 'zip', 'gz'],
};

/** The web address that a text is, and nothing else. */
export function webAddressIn(text: string): string | undefined {
  return /^https?:\/\/\S+$/i.test(text.trim()) ? text.trim() : undefined;
}

/** The three ways to name a data file. Dropping works on the whole window. */
export function DataChooser({ onChoose }: { onChoose: (source: DataSource) => void }): ReactNode {
  const [typed, setTyped] = useState('');
  const [wrong, setWrong] = useState(false);
  const pick = async (): Promise<void> => {
    const path = await pickFile({ mode: 'open', title: 'Choose a data file', filter: dataFiles });
    if (path !== undefined) onChoose({ kind: 'file', path });
  };
  return (
    <div className="data-chooser">
      <FileUp size={28} aria-hidden />
      <p>
        <b>Drop a data file anywhere on this window</b>
        <span className="soft">CSV, TSV or Excel, also inside a zip or gz file</span>
      </p>
      <Button look="primary" autoFocus onClick={() => void pick().catch(notifyFailure)}>
        Choose a file…
      </Button>
      <form
        className="row"
        onSubmit={(event) => {
          event.preventDefault();
          const url = webAddressIn(
            typed
              .trim()
              .replaceAll(' ', '%20')
              .replace(/^www\./, 'https://www.'),
          );
          setWrong(!url);
          if (url) onChoose({ kind: 'url', url });
        }}
      >
        <input
          className="field"
          aria-label="Web address of a data file"
          aria-invalid={wrong}
          placeholder="or paste a web address: https://…"
          spellCheck={false}
          value={typed}
          onChange={(event) => {
            setTyped(event.target.value);
            setWrong(false);
          }}
        />
        <Button type="submit">Fetch</Button>
      </form>
      {wrong && (
        <p className="error-text" role="alert">
          A web address starts with https:// or http://.
        </p>
      )}
    </div>
  );
}
