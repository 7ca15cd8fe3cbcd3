import { nameOf } from '../../ground/document/paths.ts';
import { host } from '../../ground/host/host.ts';
import { notify, notifyFailure } from '../../ground/ui/toast.tsx';
import { base64Of } from './base64.ts';
import { pickFile } from './pick-file.tsx';

/** Asks where `name` should go, and saves it there. Content that the host holds is a function that writes it. */
export async function saveExport(
  name: string,
  content: string | Blob | ((path: string) => Promise<void>),
): Promise<void> {
  const extension = name.slice(name.lastIndexOf('.') + 1);
  const filter = { name: `${extension.toUpperCase()} files`, extensions: [extension] };
  const path = await pickFile({ mode: 'save', title: 'Export', name, filter });
  if (path === undefined) return;
  if (typeof content === 'function') await content(path);
  else await host.writeExport({ path, base64: await base64Of(new Blob([content])) });
  const show = (): void => void host.showInFolder({ path }).catch(notifyFailure);
  notify(`Saved ${nameOf(path)}.`, { offer: { label: 'Show in folder', run: show } });
}
