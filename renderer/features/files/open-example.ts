import { host } from '../../ground/host/host.ts';
import { openFile } from './open-file.ts';

/** Opens the user's own copy. Gives false if the user stays with unsaved work. */
export async function openExample(id: string): Promise<boolean> {
  return openFile(await host.copyExample({ id }), { trusted: true });
}
