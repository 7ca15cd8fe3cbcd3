import type { PickRequest } from '../../app/contract/file-system.ts';
import { shareIn } from '../../language/sources/network-share.ts';
import { desktop, host } from '../host/host.ts';
import { showDialog } from '../ui/dialog.tsx';
import { allowShares, useFile } from './file-store.ts';
import { FilePicker } from './picker/file-picker.tsx';

/** Asks for a file or folder, starting in the working folder. Gives its absolute path, unless cancelled. */
export async function pickFile(wanted: PickRequest): Promise<string | undefined> {
  const folder = wanted.folder || useFile.getState().workingFolder || (await host.createStudioFolder());
  const request = { ...wanted, folder };
  const path = desktop
    ? await host.showFileDialog(request)
    : await showDialog<string>((close) => <FilePicker request={request} close={close} />);
  // The user has just been there, and need not be asked before a preview goes there too.
  const share = path && shareIn(path);
  if (share) allowShares([share]);
  return path ?? undefined;
}
