import { expect, type Page } from '@playwright/test';

/** Drops a file on the window, as from a file manager. On the canvas, it is added to the open pipeline. */
export async function dropFile(
  page: Page,
  name: string,
  content: Uint8Array,
  onCanvas?: { x: number; y: number },
) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64!), (byte) => byte.charCodeAt(0))], fileName!));
      return transfer;
    },
    [name, Buffer.from(content).toString('base64')],
  );
  const event = { dataTransfer, clientX: onCanvas?.x, clientY: onCanvas?.y };
  await page.dispatchEvent('main', 'dragenter', event);
  const outcome = onCanvas ? 'add it to this pipeline' : 'start a pipeline from it';
  await expect(page.getByText(`Drop a data file to ${outcome}`)).toBeVisible();
  await page.dispatchEvent('main', 'drop', event);
}
