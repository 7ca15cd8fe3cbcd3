import { ArrowUp, FolderPlus } from 'lucide-react';
import { useCallback, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { FolderEntry, PickRequest } from '../../../../app/contract/file-system.ts';
import { folderOf, nameOf } from '../../../ground/document/paths.ts';
import { host } from '../../../ground/host/host.ts';
import { askForText } from '../../../ground/ui/ask-for-text.tsx';
import { Button, IconButton } from '../../../ground/ui/button.tsx';
import { ask, Dialog } from '../../../ground/ui/dialog.tsx';
import { messageOf } from '../../../ground/ui/toast.tsx';
import { EntryList, MOST_ENTRIES } from './entry-list.tsx';
import { shownEntries } from './shown-entries.ts';
import { useFolder } from './use-folder.ts';
import './file-picker.css';

interface FilePickerProps {
  request: PickRequest & { folder: string };
  close: (path?: string) => void;
}

const confirmLabels = { open: 'Open', save: 'Save', folder: 'Choose this folder' };

/** The browser host's file dialog. One field takes a name, a part of one or a whole path. */
export function FilePicker({ request, close }: FilePickerProps): ReactNode {
  const { mode, title, filter } = request;
  const listId = useId();
  const field = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState(request.name ?? '');
  const [active, setActive] = useState(-1);
  const [allFiles, setAllFiles] = useState(false);
  const [problem, setProblem] = useState('');
  const fail = useCallback((error: unknown) => setProblem(messageOf(error)), []);
  const { listing, places, enter } = useFolder(request.folder, fail);

  const folder = listing?.path ?? request.folder;
  const parent = listing?.trail.at(-2)?.path;
  const search = mode === 'save' ? '' : typed;
  const entries = shownEntries(listing?.entries ?? [], allFiles ? { mode, title } : request, search);

  async function goTo(path: string, name = mode === 'save' ? typed : ''): Promise<void> {
    field.current?.focus();
    await enter(path);
    setTyped(name);
    setActive(-1);
    setProblem('');
  }

  async function take({ kind, path }: Pick<FolderEntry, 'kind' | 'path'>): Promise<void> {
    if (kind === 'folder') return goTo(path);
    if (mode === 'folder') return setProblem(`${nameOf(path)} is a file, not a folder.`);
    if (mode === 'open' || (await mayReplace(path))) close(path);
  }

  async function submit(): Promise<void> {
    const marked = entries[active];
    if (marked) return take(marked);
    if (typed.trim() === '')
      return mode === 'folder' ? close(folder) : setProblem('Choose a file, or type its name.');
    // Windows puts quotes around a copied path.
    const found = await host.resolvePath({ folder, path: typed.trim().replace(/^"(.+)"$/, '$1') });
    if (found.kind === 'folder')
      return mode === 'folder' ? close(found.path) : goTo(found.path, request.name ?? '');
    if (mode === 'save') return saveAs(found.path);
    if (found.kind === 'file') return take({ kind: 'file', path: found.path });
    const [only, ...others] = entries;
    return only && others.length === 0 ? take(only) : setProblem(`There is no ${found.path}.`);
  }

  async function saveAs(named: string): Promise<void> {
    const extension = filter?.extensions[0];
    const path = extension && !/\.[a-z]\w*$/i.test(nameOf(named)) ? `${named}.${extension}` : named;
    const place = await host.resolvePath({ folder, path: folderOf(path) });
    if (place.kind !== 'folder') return setProblem(`There is no folder ${place.path}.`);
    const { kind } = await host.resolvePath({ folder, path });
    return kind === 'missing' ? close(path) : take({ kind, path });
  }

  function steer(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }[event.key];
    if (
      (event.altKey && event.key === 'ArrowUp') ||
      (event.key === 'Backspace' && typed === '' && !event.repeat)
    ) {
      if (parent) goTo(parent).catch(fail);
    } else if (step) {
      setActive(Math.max(-1, Math.min(active + step, entries.length - 1, MOST_ENTRIES - 1)));
    } else {
      return;
    }
    event.preventDefault();
  }

  function createFolder(): Promise<void> {
    const create = async (name: string): Promise<undefined> => {
      const { path } = await host.resolvePath({ folder, path: name });
      await host.createFolder({ path });
      await goTo(path);
    };
    return askForText({
      title: 'New folder',
      label: 'Name',
      confirm: 'Create',
      submit: async (name) => (name.trim() ? create(name.trim()).catch(messageOf) : 'Type a name.'),
    });
  }

  return (
    <Dialog title={title} width={760} onCancel={() => close()}>
      <form
        className="picker"
        onSubmit={(event) => {
          event.preventDefault();
          submit().catch(fail);
        }}
      >
        <label className="labelled">
          {mode === 'save' ? 'Name' : 'Name or path'}
          <input
            ref={field}
            className="field"
            role="combobox"
            aria-expanded={entries.length > 0}
            aria-controls={listId}
            aria-activedescendant={entries[active] && `${listId}-${active}`}
            autoComplete="off"
            spellCheck={false}
            placeholder={mode === 'save' ? '' : 'Type to search this folder, or paste a path'}
            value={typed}
            onFocus={({ target }) => target.setSelectionRange(0, typed.replace(/\.\w+$/, '').length)}
            onKeyDown={steer}
            onChange={({ target }) => {
              setTyped(target.value);
              setActive(-1);
              setProblem('');
            }}
          />
        </label>
        <div className="row">
          <IconButton
            icon={ArrowUp}
            label="Up one folder"
            disabled={!parent}
            onClick={() => parent && goTo(parent).catch(fail)}
          />
          <nav className="picker-trail grow" aria-label="This folder">
            {listing?.trail.slice(-5).map(({ name, path }) => (
              <button
                key={path}
                type="button"
                className="one-line"
                title={path}
                onClick={() => goTo(path).catch(fail)}
              >
                {name}
              </button>
            ))}
          </nav>
          {mode !== 'open' && <IconButton icon={FolderPlus} label="New folder" onClick={createFolder} />}
        </div>
        <div className="picker-body">
          <nav className="picker-places" aria-label="Places">
            {places.map(({ name, path }) => (
              <button
                key={name}
                type="button"
                title={path}
                aria-current={path === folder}
                onClick={() => goTo(path).catch(fail)}
              >
                {name}
              </button>
            ))}
          </nav>
          <EntryList
            id={listId}
            entries={entries}
            active={active}
            emptyText={
              !listing ? '' : /[\\/]/.test(search) ? 'Press Enter to go to this path.' : 'Nothing here fits.'
            }
            onClick={(entry, index) => {
              if (entry.kind === 'folder') return void goTo(entry.path).catch(fail);
              setActive(index);
              if (mode === 'save') setTyped(entry.name);
            }}
            onDoubleClick={(entry) => take(entry).catch(fail)}
          />
        </div>
        <div className="dialog-buttons">
          {filter && (
            <label className="row">
              <input
                type="checkbox"
                checked={allFiles}
                onChange={({ target }) => {
                  setAllFiles(target.checked);
                  setActive(-1);
                }}
              />
              Show all files
            </label>
          )}
          <p role="alert" className="error-text grow">
            {problem}
          </p>
          <Button onClick={() => close()}>Cancel</Button>
          <Button look="primary" type="submit">
            {entries[active]?.kind === 'folder' ? 'Open folder' : confirmLabels[mode]}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}

function mayReplace(path: string): Promise<true | undefined> {
  return ask({
    title: `Replace ${nameOf(path)}?`,
    description: 'A file of this name is there already.',
    answers: [{ value: true, label: 'Replace', danger: true }],
  });
}
