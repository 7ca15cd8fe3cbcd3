import type { PickRequest } from '../../app/contract/file-system.ts';
import { desktop, host } from '../host/host.ts';
import { showDialog } from '../ui/dialog.tsx';
import { useFile } from './file-store.ts';
import { FilePicker } from './picker/file-picker.tsx';

/** Asks for a file or folder, starting in the working folder. Gives its absolute path, unless cancelled. */
export async function pickFile(wanted: PickRequest): Promise<string | undefined> {
  const folder = wanted.folder || useFile.getState().workingFolder || (await host.createStudioFolder());
  const request = { ...wanted, folder };
  if (desktop) return (await host.showFileDialog(request)) ?? undefined;
  return showDialog<string>((close) => <FilePicker request={request} close={close} />);
}
