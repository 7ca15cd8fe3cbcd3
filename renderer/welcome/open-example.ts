import { openFile } from '../files/open-file.ts';
import { host } from '../host/host.ts';

/** Opens the user's own copy. Gives false if the user stays with unsaved work. */
export async function openExample(id: string): Promise<boolean> {
  return openFile(await host.copyExample({ id }), { trusted: true });
}
