import type { PickRequest } from '../../../app/contract/file-system.ts';
import { shareIn } from '../../../language/sources/network-share.ts';
import { allowShares, useFile } from '../../ground/document/file-store.ts';
import { desktop, host } from '../../ground/host/host.ts';
import { showDialog } from '../../ground/ui/dialog.tsx';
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
