import type { DataSource } from '../../../app/contract/start.ts';
import type { Action } from '../../ground/actions/action.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { onlyBlock, useSelection } from '../../ground/document/selection-store.ts';
import { inEditor, showScreen } from '../../ground/screen/screen-store.ts';
import { Button } from '../../ground/ui/button.tsx';
import { Dialog, showDialog } from '../../ground/ui/dialog.tsx';
import { startTour } from '../tour/tour-store.ts';
import { addData, canAddData } from './add-data.tsx';
import { DataChooser } from './data-chooser.tsx';
import { startFromData } from './new-pipeline.tsx';
import { canReread } from './reading-chain.ts';
import { reread } from './reread.tsx';

type Use = (data: DataSource | File) => Promise<void>;

let openChooser: { close: () => void; take: Use } | undefined;

/** What a dropped file is for, if the chooser is asking for one. */
export const chooserUse = (): Use | undefined => openChooser?.take;

/** The chooser invites a drop, so it makes way for one. */
export function closeChooser(): void {
  openChooser?.close();
}

async function chooseData(title: string, take: Use): Promise<void> {
  const source = await showDialog<DataSource>((close) => {
    openChooser = { close, take };
    return (
      <Dialog title={title} width={560} onCancel={() => close()}>
        <DataChooser onChoose={close} />
        <div className="dialog-buttons">
          <Button onClick={() => close()}>Cancel</Button>
        </div>
      </Dialog>
    );
  });
  openChooser = undefined;
  if (source) await take(source);
}

export const startActions: Action[] = [
  {
    id: 'start.new',
    label: 'New pipeline from data…',
    menu: 'File',
    section: 'open',
    shortcuts: ['Mod+Shift+O'],
    keys: 'everywhere',
    run: () => chooseData('New pipeline from data', startFromData),
  },
  {
    id: 'start.add',
    label: 'Add data to this pipeline…',
    menu: 'Pipeline',
    section: 'source',
    enabled: canAddData,
    run: () => chooseData('Add data to this pipeline', addData),
  },
  {
    id: 'start.reread',
    label: 'Change how the file is read…',
    menu: 'Pipeline',
    section: 'source',
    enabled() {
      const selection = useSelection.getState();
      return inEditor() && canReread(useDocument.getState().view, selection.graph, onlyBlock(selection));
    },
    run() {
      const selection = useSelection.getState();
      return reread(selection.graph!, onlyBlock(selection)!);
    },
  },
  { id: 'start.welcome', label: 'Welcome and examples', menu: 'Help', run: () => showScreen('welcome') },
  { id: 'start.tour', label: 'Take the tour', menu: 'Help', run: startTour },
];
