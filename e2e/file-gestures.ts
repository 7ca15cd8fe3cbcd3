import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Studio } from './studio.ts';

export const status = (studio: Studio) => studio.page.getByTestId('file-status');
export const editor = (studio: Studio) => studio.pane('Text').getByRole('textbox').first();

/** Types at the very start of the text. */
export async function typeFirst(studio: Studio, text: string) {
  await studio.show('Text');
  await editor(studio).focus();
  await studio.page.keyboard.press('ControlOrMeta+Home');
  await studio.page.keyboard.insertText(text);
  await expect(status(studio)).toContainText('not saved');
}

export async function expectShown(studio: Studio, text: string) {
  await studio.show('Text');
  await expect(editor(studio)).toContainText(text);
}

/** The texts that would come back after a crash. */
export function drafts(studio: Studio): string[] {
  const folder = join(studio.home, 'settings/drafts');
  try {
    const names = readdirSync(folder).filter((name) => name.endsWith('.json'));
    return names.map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')).text);
  } catch {
    return [];
  }
}

export async function answer(studio: Studio, button: string) {
  await studio.page.getByRole('dialog').getByRole('button', { name: button, exact: true }).click();
}

/** In the browser host's own file picker. */
export async function pick(studio: Studio, nameOrPath: string) {
  const field = studio.page.getByRole('dialog').getByRole('combobox', { name: /^Name/ });
  await field.fill(nameOrPath);
  await field.press('Enter');
}

/** `pathOnDisk` is what the desktop app would learn of the file. */
export async function dropFile(studio: Studio, name: string, bytes: Uint8Array, pathOnDisk?: string) {
  await studio.page.evaluate(
    (dropped) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(
        Object.assign(new File([new Uint8Array(dropped.bytes)], dropped.name), {
          pathOnDisk: dropped.pathOnDisk,
        }),
      );
      for (const type of ['dragenter', 'dragover', 'drop']) {
        document
          .querySelector('main')!
          .dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
      }
    },
    { name, bytes: [...bytes], pathOnDisk },
  );
}
